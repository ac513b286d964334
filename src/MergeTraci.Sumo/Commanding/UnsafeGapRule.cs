using System.Globalization;
using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>
/// Takes a driver's assertiveness away while a lane change would leave it, or its new follower, unable to stop. SUMO divides the whole secure gap
/// by the assertiveness, so a bold driver pulls out of a queue in front of fast traffic and is run into. The built-in engine refuses such gaps by itself.
/// A command to keep the lane would not do: it also stops the others from making room.
/// </summary>
internal sealed class UnsafeGapRule(Fleet fleet, SiteView view, DriverOptions drivers, double stepSeconds)
{
    /// <summary>In m/s²: how far a vehicle's acceleration in the next step may be from that in the last.</summary>
    private const double Surprise = 2.5;

    private readonly EmergencyStop _human = new(drivers, isCav: false, stepSeconds);
    private readonly EmergencyStop _cav = new(drivers, isCav: true, stepSeconds);
    private readonly double _minGap = Math.Min(drivers.Human.MinGapMetres, drivers.Cav.MinGapMetres);
    private readonly double _shortestTimeGap = Math.Min(ShortestTimeGap(drivers.Human), ShortestTimeGap(drivers.Cav));
    private readonly double _deceleration = Math.Max(drivers.Human.DecelerationMps2, drivers.Cav.DecelerationMps2);

    /// <summary>Impatience makes a driver of the sublane model bolder by up to a half.</summary>
    private readonly double _boldest = Math.Max(Boldest(drivers.Human), Boldest(drivers.Cav)) * (drivers.LaneChangeModel == LaneChangeModel.Sl2015 ? 1.5 : 1);

    public void Write(TraciBatch batch)
    {
        var lanes = view.Snapshot.Lanes;
        foreach (var lane in lanes)
        {
            var count = lane.Lane == 0 ? lane.FirstBehind(0) : lane.Count;
            for (var i = 0; i < count; i++)
            {
                var vehicle = lane[i];
                var tracked = fleet.Find(vehicle.Id)!;
                if (tracked.Home.View != view)
                {
                    continue;
                }

                var isInnerUnsafe = lane.Lane + 1 < lanes.Length && IsUnsafe(vehicle, lanes[lane.Lane + 1]);
                var isOuterUnsafe = lane.Lane > 1 && IsUnsafe(vehicle, lanes[lane.Lane - 1]);
                Tell(tracked, isCautious: isInnerUnsafe || isOuterUnsafe, batch);
            }
        }
    }

    private static void Tell(TrackedVehicle vehicle, bool isCautious, TraciBatch batch)
    {
        if (vehicle.Told.IsCautious == isCautious)
        {
            return;
        }

        var own = vehicle.Facts.Assertiveness;
        Span<byte> text = stackalloc byte[32];
        (isCautious ? Math.Min(1, own) : own).TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
        batch.Set(TraciDomain.Vehicle, VariableId.Parameter, vehicle.Name).WriteCompound(2).WriteString("laneChangeModel.lcAssertive"u8).WriteString(text[..length]);
        vehicle.Told.IsCautious = isCautious;
    }

    private static double ShortestTimeGap(DriverClass driver) => driver.HeadwaySeconds * (1 - (2 * driver.HeadwayDeviation));

    private static double Boldest(DriverClass driver) => WeightedValues.Parse(driver.Assertiveness).Values.Max();

    /// <summary>SUMO changes lanes after the step's move, by which time the neighbours may be the next ones.</summary>
    private bool IsUnsafe(in Vehicle changer, LaneVehicles target)
    {
        var behind = target.FirstBehind(changer.Position);
        for (var i = Math.Max(0, behind - 2); i < Math.Min(behind + 2, target.Count); i++)
        {
            if (IsTrap(target[i], changer) || IsTrap(changer, target[i]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A gap that SUMO refuses anyway needs no command.</summary>
    private bool IsTrap(in Vehicle follower, in Vehicle leader) =>
        !CanStop(follower.IsCav, AfterStep(follower, leader, Surprise)) && MayBeAccepted(AfterStep(follower, leader, -Surprise));

    /// <summary>The follower sees its new leader only in the step after the change.</summary>
    private bool CanStop(bool isCav, in Pair pair)
    {
        var stop = isCav ? _cav : _human;
        return stop.CanStopWithin(pair.Speed, stop.Room(pair.Gap, pair.LeaderSpeed) - (pair.Speed * stepSeconds / 2));
    }

    private bool MayBeAccepted(in Pair pair)
    {
        var secureGap = (pair.Speed * _shortestTimeGap) + (((pair.Speed * pair.Speed) - (pair.LeaderSpeed * pair.LeaderSpeed)) / (2 * _deceleration));
        return pair.Gap >= _minGap + (Math.Max(0, secureGap) / _boldest);
    }

    /// <summary>Both go on as they were, and close in by <paramref name="closing"/> m/s² more.</summary>
    private Pair AfterStep(in Vehicle follower, in Vehicle leader, double closing)
    {
        var speed = Math.Max(0, follower.Speed + ((follower.Acceleration + closing) * stepSeconds));
        var leaderSpeed = Math.Max(0, leader.Speed + ((leader.Acceleration - closing) * stepSeconds));
        var gained = (leader.Speed + leaderSpeed - follower.Speed - speed) * stepSeconds / 2;
        return new Pair(leader.Rear - follower.Position + gained, speed, leaderSpeed);
    }

    private readonly record struct Pair(double Gap, double Speed, double LeaderSpeed);
}
