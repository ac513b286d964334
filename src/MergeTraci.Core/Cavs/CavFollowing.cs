using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace MergeTraci.Core;

/// <summary>How each fleet follows the vehicle ahead: by cruise control, or by the drivers' own model.</summary>
internal sealed class CavFollowing
{
    /// <summary>Gipps's τ with which cruise control closes in on a much slower vehicle.</summary>
    private const double ApproachSeconds = 2;

    /// <summary>The share of its hardest braking with which it plans. The rest makes up for the time that braking takes to build up.</summary>
    private const double PlannedBrakingShare = 0.6;

    /// <summary>A leader that brakes by less than this many m/s² is taken to keep its speed.</summary>
    private const double NoticedBraking = 0.5;

    private readonly double _stepSeconds;
    private readonly double _minGap;
    private readonly double _maxAcceleration;
    private readonly double _maxDeceleration;
    private readonly double _plannedBraking;
    private readonly EmergencyStop _emergency;
    private readonly MeasuredAcc? _cruise;
    private readonly CooperativeAcc? _cooperative;
    private readonly JamMemory? _memory;
    private readonly FollowingModels? _models;

    public CavFollowing(EngineSetup setup, JamMemory? memory)
    {
        var drivers = setup.Drivers;
        _stepSeconds = setup.Engine.StepSeconds;
        _minGap = drivers.Cav.MinGapMetres;
        _maxAcceleration = drivers.CavVehicle.MaxAccelerationMps2;
        _maxDeceleration = drivers.CavVehicle.MaxDecelerationMps2;
        _plannedBraking = PlannedBrakingShare * _maxDeceleration;
        _emergency = new EmergencyStop(drivers, isCav: true, _stepSeconds);
        _cruise = drivers.HasCruiseControl ? new MeasuredAcc(_stepSeconds) : null;
        _cooperative = drivers.CavPreset == CavPreset.Cacc ? new CooperativeAcc(drivers.CavVehicle.CaccHeadwaySeconds, _stepSeconds) : null;
        _memory = drivers.RemembersJams(isCav: true) ? memory : null;
        _models = drivers.HasCruiseControl ? null : new FollowingModels(setup);
        if (_cooperative?.TimeGap > drivers.CavVehicle.CaccHeadwaySeconds)
        {
            Note = Invariant($"At steps of {_stepSeconds} s, the fleet cacc keeps {_cooperative.TimeGap} s behind a CAV, and not {drivers.CavVehicle.CaccHeadwaySeconds} s.");
        }
        else if (drivers is { FollowingModel: FollowingModel.W99, HasCruiseControl: false })
        {
            Note = "With Drivers.CavVehicle, the CAVs followed by Krauss's model in place of W99, with the same headways.";
        }
    }

    /// <summary>Where the fleet does not follow as the scenario says.</summary>
    public string? Note { get; }

    [MethodImpl(Hot.Inline)]
    public DrivingPlan Plan(ref Cav cav, in Vehicle now, LaneVehicles lane, double desiredSpeed)
    {
        var leader = Leader.Of(now, lane);
        var acceleration = _cruise is null ? ByDriverModel(cav, now, leader, desiredSpeed) : ByCruiseControl(_cruise, ref cav, now, leader);
        return new DrivingPlan(acceleration, _emergency.Room(leader.Gap, leader.Speed));
    }

    [MethodImpl(Hot.Inline)]
    private double ByDriverModel(in Cav cav, in Vehicle now, in Leader leader, double desiredSpeed)
    {
        var model = _models!.OfCav(cav.Abilities.Kind, _memory?.LevelOf(now.Id) ?? 0);
        return (model.FollowSpeed(now.Speed, desiredSpeed, leader.Gap, leader.Speed) - now.Speed) / _stepSeconds;
    }

    [MethodImpl(Hot.Inline)]
    private double ByCruiseControl(MeasuredAcc cruise, ref Cav cav, in Vehicle now, in Leader leader)
    {
        var spacing = leader.Gap - _minGap;
        var speedDifference = leader.Speed - now.Speed;
        var demand = MeasuredAcc.Demand(spacing - (cav.TimeGap * now.Speed), speedDifference);
        var acceleration = cruise.Respond(ref cav.Cruise, Possible(demand));
        if (_cooperative is not null && leader.IsCav)
        {
            var timeGap = _cooperative.TimeGap;
            var gapError = spacing - (timeGap * now.Speed);
            var gapErrorRate = speedDifference - (timeGap * now.Acceleration);
            acceleration = Possible(_cooperative.Respond(cav.CooperativeAcceleration, gapError, gapErrorRate, leader.Acceleration));
        }

        cav.CooperativeAcceleration = acceleration;
        return speedDifference < 0 ? double.MinNative(acceleration, WhileClosingIn(now, leader)) : acceleration;
    }

    /// <summary>
    /// A linear law brakes too late for a queue. So the CAV also keeps the means to stay behind its leader within its limits,
    /// whether that one keeps its speed or goes on braking to a stop.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private double WhileClosingIn(in Vehicle now, in Leader leader)
    {
        var spacing = leader.Gap - _minGap;
        var safe = GippsFollowing.SafeAcceleration(now.Speed - leader.Speed, spacing, leaderSpeed: 0, _plannedBraking, ApproachSeconds);
        if (leader.Acceleration > -NoticedBraking)
        {
            return safe;
        }

        var leaderStopsIn = leader.Speed * leader.Speed / (2 * Math.Min(-leader.Acceleration, _maxDeceleration));
        return double.MinNative(safe, GippsFollowing.SafeAcceleration(now.Speed, spacing + leaderStopsIn, leaderSpeed: 0, _plannedBraking, ApproachSeconds));
    }

    [MethodImpl(Hot.Inline)]
    private double Possible(double acceleration) => double.MaxNative(-_maxDeceleration, double.MinNative(acceleration, _maxAcceleration));

    private readonly record struct Leader(double Gap, double Speed, double Acceleration, bool IsCav)
    {
        [MethodImpl(Hot.Inline)]
        public static Leader Of(in Vehicle follower, LaneVehicles lane)
        {
            var i = follower.Index - 1;
            if (i < 0)
            {
                return new Leader(CarFollowing.OpenRoad, follower.Speed, Acceleration: 0, IsCav: false);
            }

            var gap = lane.PositionArray[i] - lane.LengthArray[i] - follower.Position;
            return new Leader(gap, lane.SpeedArray[i], lane.AccelerationArray[i], lane.IsCavArray[i]);
        }
    }

    /// <summary>The drivers' model for every kind of CAV, made before the first step.</summary>
    private sealed class FollowingModels : IImmutable
    {
        private const int GapLevels = (2 * VehicleKind.HighestLevel) + 1;
        private const int MemoryLevels = JamMemory.Levels + 1;

        private readonly CarFollowing[] _models = new CarFollowing[2 * GapLevels * MemoryLevels];

        public FollowingModels(EngineSetup setup)
        {
            foreach (var kind in VehicleKind.AllOf(setup).Where(kind => kind.IsCav))
            {
                _models[IndexOf(kind, kind.MemoryLevel)] = CarFollowing.Of(setup.Drivers, kind, setup.Engine.StepSeconds);
            }
        }

        [MethodImpl(Hot.Inline)]
        public CarFollowing OfCav(in VehicleKind kind, int memoryLevel) => _models[IndexOf(kind, memoryLevel)];

        [MethodImpl(Hot.Inline)]
        private static int IndexOf(in VehicleKind kind, int memoryLevel) =>
            (((kind.IsTruck ? GapLevels : 0) + kind.GapLevel + VehicleKind.HighestLevel) * MemoryLevels) + memoryLevel;
    }
}
