using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>What it costs the traffic on a lane if a vehicle from the lane beside moves in.</summary>
internal sealed class Insertion(Spacing spacing)
{
    /// <summary>No move leaves a shorter time gap than this, ahead or behind.</summary>
    private const double LeastGapSeconds = 0.5;

    /// <summary>Whether the move is gentle, and sets those behind back by less than a number of seconds in all.</summary>
    /// <param name="mover">The vehicle.</param>
    /// <param name="target">The lane beside it.</param>
    /// <param name="mostClosing">In m/s: how much faster than its new leader either follower may be.</param>
    /// <param name="mostSeconds">The bound on the cost.</param>
    public bool IsCheap(in Vehicle mover, LaneVehicles target, double mostClosing, double mostSeconds)
    {
        var follower = target.FirstBehind(mover.Position);
        if ((follower > 0 && IsHarsh(mover, target[follower - 1], mostClosing)) || (follower < target.Count && IsHarsh(target[follower], mover, mostClosing)))
        {
            return false;
        }

        // Each vehicle is set back by as much as the one before it, less the slack in its own gap.
        var setBack = follower > 0 ? Math.Max(0, -spacing.Slack(mover, target[follower - 1])) : 0;
        var cost = setBack;
        for (var leader = mover; follower < target.Count && cost < mostSeconds; leader = target[follower++])
        {
            setBack -= spacing.Slack(target[follower], leader);
            if (setBack <= 0)
            {
                break;
            }

            cost += setBack;
        }

        return cost < mostSeconds;
    }

    private static bool IsHarsh(in Vehicle follower, in Vehicle leader, double mostClosing) =>
        leader.Rear - follower.Position < LeastGapSeconds * follower.Speed || follower.Speed - leader.Speed > mostClosing;
}
