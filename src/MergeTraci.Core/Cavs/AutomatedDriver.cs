using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>How a CAV drives by itself: no faster than the limit, its leader, a stop line and the merge allow.</summary>
internal sealed class AutomatedDriver(IMergeView view, EngineSetup setup, JamMemory? memory, MergeReadiness? readiness)
{
    /// <summary>Gipps's τ before a stop line. It is long enough for the braking to build up within the limit on jerk.</summary>
    private const double StoppingSeconds = 1;

    /// <summary>A CAV stops this far before a line, beyond the room that an emergency stop leaves.</summary>
    private const double StopShortMetres = 0.9;

    private readonly Site _site = view.Site;
    private readonly double _stepSeconds = view.StepSeconds;
    private readonly CavVehicleOptions _vehicle = setup.Drivers.CavVehicle;
    private readonly CavFollowing _following = new(setup, memory);
    private readonly CavMerging _merging = new(view.Snapshot, view.Site, setup.Drivers, readiness);
    private readonly EmergencyStop _emergency = new(setup.Drivers, isCav: true, view.StepSeconds);
    private readonly DesiredSpeeds _desired = new(view);
    private bool _isRed;

    public string? Note => _following.Note;

    /// <summary>Reads the roadside, once a step.</summary>
    public void Look(Commands roadside)
    {
        _desired.Look(roadside);
        _isRed = !roadside.RampSignalGreen;
    }

    [MethodImpl(Hot.Loop)]
    public DrivingPlan Plan(ref Cav cav, in Vehicle now, LaneVehicles lane)
    {
        var desiredSpeed = _desired.Of(cav.Abilities, now);
        var plan = _following.Plan(ref cav, now, lane, desiredSpeed).And(Approach(desiredSpeed, cav.Abilities, now));
        if (now.Lane == 0)
        {
            return plan.And(HeedSignal(ref cav, now)).And(HeedLaneEnd(cav, now)).And(_merging.FallBehind(now));
        }

        return now.Lane == 1 ? plan.And(_merging.MakeRoom(cav, now)) : plan;
    }

    /// <summary>The acceleration on an empty road without an end.</summary>
    public double FreeAcceleration(in Abilities own, in Vehicle now) => Approach(_desired.Of(own, now), own, now);

    [MethodImpl(Hot.Inline)]
    private static double Approach(double desiredSpeed, in Abilities own, in Vehicle now) =>
        double.MaxNative((desiredSpeed - now.Speed) * (1 / DesiredSpeeds.SettlingSeconds), -own.Deceleration);

    /// <summary>A CAV that can no longer stop within its limits when the signal turns red drives on.</summary>
    private DrivingPlan HeedSignal(ref Cav cav, in Vehicle now)
    {
        var distance = (_site.RampSignal ?? double.NegativeInfinity) - now.Position;
        cav.StopsForSignal = _isRed && distance > 0 && (cav.StopsForSignal || StoppingDistance(cav.Abilities, now) <= distance);
        return cav.StopsForSignal ? StopWithin(cav.Abilities, now, distance) : DrivingPlan.Free;
    }

    private DrivingPlan HeedLaneEnd(in Cav cav, in Vehicle now) =>
        _site is { LaneEnd: LaneEnd.DeadEnd, GiveWay: null } ? StopWithin(cav.Abilities, now, _site.AccelerationLaneEnd - now.Position) : DrivingPlan.Free;

    private DrivingPlan StopWithin(in Abilities own, in Vehicle now, double distance)
    {
        var room = _emergency.Room(distance, leaderSpeed: 0);
        var acceleration = GippsFollowing.SafeAcceleration(now.Speed, room - StopShortMetres, leaderSpeed: 0, Comfortable(own), Math.Max(StoppingSeconds, _stepSeconds));
        return new DrivingPlan(acceleration, room);
    }

    /// <summary>At comfortable braking, after half the time that this takes to build up.</summary>
    private double StoppingDistance(in Abilities own, in Vehicle now)
    {
        var braking = Comfortable(own);
        var seconds = Math.Max(0, now.Acceleration + braking) / _vehicle.MaxJerkMps3 / 2;
        var speed = now.Speed + (Math.Max(0, now.Acceleration) * seconds / 2);
        return (speed * seconds) + (speed * speed / (2 * braking));
    }

    private double Comfortable(in Abilities own) => Math.Min(own.Deceleration, _vehicle.MaxDecelerationMps2);
}
