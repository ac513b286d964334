using MergeTraci.Control.Prediction;
using MergeTraci.Core;

namespace MergeTraci.Control.Steering;

/// <summary>
/// Sees each vehicle on the acceleration lane into the outer lane, whatever was planned: CAVs on either lane keep
/// their distance from the vehicle ahead on the other, as if it had merged already.
/// </summary>
internal sealed class MergeAssist(ControlContext context, AccelerationLimiter limits)
{
    /// <summary>A CAV that cannot stay this many metres behind a merging vehicle drives past it instead.</summary>
    private const double Clearance = 2.5;

    /// <summary>No CAV further back than this is asked to let a vehicle in.</summary>
    private const double Reach = 400;

    /// <summary>The hardest braking that a CAV is asked for to let a vehicle in.</summary>
    private const double YieldBraking = 2.6;

    /// <summary>The braking with which a gap that is merely small is opened.</summary>
    private const double GentleBraking = 1.5;

    private readonly Idm _cav = Idm.Nearest(context.Drivers, true);
    private readonly Idm _human = Idm.Nearest(context.Drivers, false);

    /// <summary>A merge that goes to plan is over before this position.</summary>
    public double Overdue { get; } = 0.4 * context.Site.AccelerationLaneEnd;

    /// <summary>An overdue CAV changes lane at once only below this speed.</summary>
    public double HurriesBelow { get; set; } = double.PositiveInfinity;

    /// <summary>Whether a CAV can still let a vehicle on the other lane in ahead of it.</summary>
    public static bool CanYield(Vehicle cav, Vehicle ahead) => BrakingToStayBehind(cav, ahead) <= YieldBraking;

    /// <summary>Whether a vehicle on the acceleration lane could change lane now and make no one brake harder than is comfortable.</summary>
    public bool MayMerge(Vehicle merging, LaneVehicles outer) => IsSafe(merging, outer, outer.FirstBehind(merging.Position));

    /// <summary>Helps the vehicles on the acceleration lane that have passed the position <paramref name="from"/>.</summary>
    public void Apply(Snapshot snapshot, Commands commands, double from)
    {
        var (ramp, outer) = (snapshot.Ramp, snapshot.OuterLane);
        for (var i = 0; i < ramp.Count && ramp.Positions[i] >= from; i++)
        {
            var merging = ramp[i];
            var behind = outer.FirstBehind(merging.Position);
            if (merging.IsCav)
            {
                // Its own driver model waits for a comfortable gap. Once the merge is overdue, a safe one will do.
                var hurry = merging.Position > Overdue && merging.Speed < HurriesBelow && IsSafe(merging, outer, behind);
                commands.SetLane(merging.Id, 1, hurry ? CommandMode.Exact : CommandMode.Guarded);
                if (behind > 0)
                {
                    KeepBehind(merging, outer[behind - 1]);
                }
            }

            for (var k = behind; k < outer.Count && outer.Positions[k] > merging.Position - Reach; k++)
            {
                if (outer.IsCav[k] && CanYield(outer[k], merging))
                {
                    KeepBehind(outer[k], merging);
                    break;
                }
            }
        }
    }

    /// <summary>Has a CAV follow a vehicle on the other lane. A small gap is opened gently; only closing in calls for harder braking.</summary>
    public void KeepBehind(Vehicle cav, Vehicle ahead)
    {
        var following = (_cav with { MinGap = Clearance + 1 }).Acceleration(cav.Speed, context.Site.MainlineSpeed, ahead.Rear - cav.Position, ahead.Speed);
        var needed = Math.Min(BrakingToStayBehind(cav, ahead), Kinematics.MaxBraking);
        var gentle = ahead.Speed > cav.Speed + 5 ? 0 : GentleBraking;
        limits.Add(cav, needed > 1 ? -Math.Max(needed * 1.05, Math.Min(-following, gentle)) : Math.Max(following, -gentle));
    }

    private static double BrakingToStayBehind(Vehicle follower, Vehicle ahead)
    {
        var (closing, room) = (follower.Speed - ahead.Speed, ahead.Rear - follower.Position - Clearance);
        if (room > 0)
        {
            return closing > 0 ? closing * closing / (2 * room) : 0;
        }

        // Alongside, it can still drop back if the other vehicle is moving on.
        return ahead.Speed > 3 && closing < 1 ? 0 : double.PositiveInfinity;
    }

    /// <summary>Whether a change now would make no one brake harder than is comfortable.</summary>
    private bool IsSafe(Vehicle merging, LaneVehicles outer, int behind) =>
        (behind == 0 || CanFollow(merging, outer[behind - 1])) && (behind == outer.Count || CanFollow(outer[behind], merging));

    private bool CanFollow(Vehicle follower, Vehicle ahead)
    {
        var (driver, gap) = (follower.IsCav ? _cav : _human, ahead.Rear - follower.Position);
        return gap > driver.MinGap && driver.Acceleration(follower.Speed, context.Site.MainlineSpeed, gap, ahead.Speed) >= -Kinematics.MaxBraking;
    }
}
