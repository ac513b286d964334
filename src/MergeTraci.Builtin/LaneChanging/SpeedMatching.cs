using System.Runtime.CompilerServices;
using MergeTraci.Core;
using static MergeTraci.Builtin.Cooperation;

namespace MergeTraci.Builtin;

/// <summary>
/// <see cref="Cooperation"/> in the field style. A merging driver matches the speed of the leader beside it, and passes
/// only in a jam. The follower brakes until the short gap that the merging driver asks for is there.
/// </summary>
internal sealed class SpeedMatching(Lane ramp, Lane outer, Advice advice, Site site)
{
    /// <summary>Whether the stretch on which drivers may merge is so long that even a much faster follower slows down.</summary>
    private readonly bool _isAmple = site.AccelerationLaneEnd - site.SolidLineEnd > AmpleMetres;

    /// <summary>Gives the advice that follows from one look at the gap, and tells whether the follower has been asked for room.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Negotiate(int i, in Gap gap)
    {
        var secondsLeft = SecondsLeft(ramp, i, DistanceLeft(i));
        if (gap.IsAcceptable || MatchLeader(i, gap, secondsLeft) is not { } planned || !gap.HasFollower)
        {
            return false;
        }

        AskFollower(i, gap, planned, secondsLeft);
        return true;
    }

    private double DistanceLeft(int i) => site.AccelerationLaneEnd - ramp.Position[i];

    /// <summary>The speed that the driver plans to have, or null where it passes the leader instead.</summary>
    [MethodImpl(Hot.Loop)]
    private double? MatchLeader(int i, in Gap gap, double secondsLeft)
    {
        var model = ramp.Model(i);
        var speed = ramp.Speed[i];
        var desired = ramp.DesiredSpeed(i);
        var planned = Math.Min(speed, model.StopAt(speed, desired, DistanceLeft(i)));
        if (gap.Follower == 0)
        {
            return planned;
        }

        var following = model.Follow(speed, desired, gap.Ahead, gap.LeaderSpeed);
        if (!gap.LeaderBlocks)
        {
            advice.Give(ramp, i, Math.Max(following, model.Eased(speed)));
            return Math.Min(planned, following);
        }

        var leader = outer.Model(gap.Follower - 1);
        var toPass = gap.Ahead - model.MinGap + leader.Length + leader.MinGap + model.Length + leader.SecureGap(gap.LeaderSpeed, speed);
        if (speed < InsidePassing.JamSpeed && planned > gap.LeaderSpeed
            && toPass <= DistanceLeft(i) - model.BrakingDistance(speed) && (planned - gap.LeaderSpeed) * secondsLeft >= toPass)
        {
            advice.Give(outer, gap.Follower - 1, gap.LeaderSpeed);
            return null;
        }

        if (following < speed)
        {
            var braking = Math.Min(model.Deceleration, Math.Max(FallBehind, (speed - following) / secondsLeft));
            following = Math.Max(0, Math.Min(planned, speed - (braking * model.Step)));
        }

        advice.Give(ramp, i, following);
        return following;
    }

    [MethodImpl(Hot.Loop)]
    private void AskFollower(int i, in Gap gap, double planned, double secondsLeft)
    {
        var j = gap.Follower;
        var model = ramp.Model(i);
        var follower = outer.Model(j);
        var speed = ramp.Speed[i];
        var eased = follower.Eased(gap.FollowerSpeed);
        if (!gap.FollowerBlocks)
        {
            advice.Give(outer, j, follower.Follow(gap.FollowerSpeed, outer.DesiredSpeed(j), gap.Behind, planned));
            return;
        }

        var behind = gap.Behind - follower.MinGap;
        var lead = speed - gap.FollowerSpeed;
        if (lead >= PassingSpeed && follower.SecureGap(gap.FollowerSpeed, planned) - behind < lead * secondsLeft)
        {
            advice.Give(outer, j, planned - PassingSpeed);
            return;
        }

        // Where would one second of comfortable braking leave the follower?
        var brakedSpeed = Math.Max(0, gap.FollowerSpeed - follower.Deceleration);
        var brakedGap = behind + ((speed + planned - gap.FollowerSpeed - brakedSpeed) / 2);
        var missing = follower.SecureGap(brakedSpeed, planned) - brakedGap;
        if ((brakedGap > 0 && missing <= 0) || (lead > 0 && lead * (secondsLeft - 1) > missing))
        {
            advice.Give(outer, j, eased);
            return;
        }

        // The follower goes by, no faster than it must, and a merging driver who is not crawling already slows so that this is over in time.
        var slows = lead < 0 && (_isAmple || planned > AmpleSpeed);
        var passing = Math.Max(slows ? eased : gap.FollowerSpeed, speed + PassingSpeed);
        var toPass = behind + model.Length + model.MinGap + follower.Length + model.SecureGap(planned, passing);
        advice.Give(outer, j, passing);
        if (speed > PassingSpeed)
        {
            advice.Give(ramp, i, Math.Max(passing - (toPass / secondsLeft), model.Eased(speed)));
        }
    }
}
