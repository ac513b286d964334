namespace MergeTraci.Builtin;

/// <summary>
/// The speed adjustments around a vehicle that must leave its lane, after Erdmann (2015): it falls in behind a leader
/// that it cannot pass, and the follower either makes room or goes by.
/// </summary>
internal sealed class Cooperation(Lane ramp, Lane outer, Advice advice, double laneEnd)
{
    /// <summary>The least braking, in m/s², of a driver who falls in behind a leader.</summary>
    public const double FallBehind = 1.94;

    /// <summary>The difference in m/s at which one vehicle clearly passes another.</summary>
    public const double PassingSpeed = 2.78;

    /// <summary>With more lane than this left, or above this speed, a merging driver expects even a much faster follower to brake.</summary>
    public const double AmpleMetres = 200, AmpleSpeed = 27;

    /// <summary>A driver wants to be done within this share of the time that is left.</summary>
    private const double TimeShare = 0.5;

    /// <summary>The share of a drop in speed that a driver's sense of its pace takes up in a second.</summary>
    private const double PaceMemory = 0.1;

    /// <summary>Brings a driver's sense of its pace up to date, once at each look, and tells within what time it wants to have merged.</summary>
    public static double SecondsLeft(Lane ramp, int i, double distanceLeft)
    {
        ref var driver = ref ramp.Drivers[i];
        var (model, speed) = (ramp.Model(i), ramp.Speed[i]);
        driver.Pace = Math.Max(speed, driver.Pace + (PaceMemory * model.Step * model.ReactionSteps * (speed - driver.Pace)));

        // A driver who changes lane on command is in no hurry.
        return driver.Direction != 0 ? double.PositiveInfinity : Math.Max(model.Step, TimeShare * distanceLeft / Math.Max(driver.Pace, 0.001));
    }

    /// <summary>Gives the advice that follows from one look at the gap.</summary>
    public void Negotiate(int i, in Gap gap)
    {
        var distanceLeft = laneEnd - ramp.Position[i];
        var secondsLeft = SecondsLeft(ramp, i, distanceLeft);
        if (PlanBehindLeader(i, gap, distanceLeft, secondsLeft) is { } planned && gap.HasFollower)
        {
            SettleWithFollower(i, gap, planned, distanceLeft, secondsLeft);
        }
    }

    /// <summary>The speed that the driver plans to have, or null where it passes the leader instead.</summary>
    private double? PlanBehindLeader(int i, in Gap gap, double distanceLeft, double secondsLeft)
    {
        var (model, speed, desired) = (ramp.Model(i), ramp.Speed[i], ramp.DesiredSpeed(i));
        var planned = Math.Min(speed, model.StopAt(speed, desired, distanceLeft));
        if (gap.Follower == 0)
        {
            return planned;
        }

        var following = model.Follow(speed, desired, gap.Ahead, gap.LeaderSpeed);
        if (gap.LeaderBlocks)
        {
            var leader = outer.Model(gap.Follower - 1);
            var toPass = gap.Ahead - model.MinGap + leader.Length + leader.MinGap + model.Length + leader.SecureGap(gap.LeaderSpeed, speed);
            if (planned > gap.LeaderSpeed && toPass <= distanceLeft && (planned - gap.LeaderSpeed) * secondsLeft >= toPass)
            {
                return null;
            }

            if (following < speed)
            {
                var braking = Math.Min(model.Deceleration, Math.Max(FallBehind, (speed - following) / secondsLeft));
                following = Math.Max(0, Math.Min(planned, speed - (braking * model.Step)));
            }
        }

        advice.Give(ramp, i, following);
        return Math.Min(planned, following);
    }

    private void SettleWithFollower(int i, in Gap gap, double planned, double distanceLeft, double secondsLeft)
    {
        var (j, speed, followerSpeed) = (gap.Follower, ramp.Speed[i], gap.FollowerSpeed);
        var (model, follower) = (ramp.Model(i), outer.Model(j));

        // Where would one second of comfortable braking leave the follower?
        var brakedSpeed = Math.Max(0, followerSpeed - follower.Deceleration);
        var opening = planned - brakedSpeed;
        var brakedGap = gap.Behind - Math.Max(follower.MinGap, follower.Clearance) + opening;
        var missing = follower.SecureGap(brakedSpeed, planned) - brakedGap;
        if (!gap.FollowerBlocks || (brakedGap > 0 && missing <= 0))
        {
            var following = follower.Follow(followerSpeed, outer.DesiredSpeed(j), gap.Behind, planned);
            advice.Give(outer, j, gap.FollowerBlocks ? Math.Max(following, follower.Eased(followerSpeed)) : following);
            return;
        }

        var hasTime = followerSpeed > speed && (distanceLeft > AmpleMetres || planned > AmpleSpeed);
        if ((opening > 0 && opening * secondsLeft > missing) || (hasTime && followerSpeed - speed < follower.Deceleration * secondsLeft))
        {
            advice.Give(outer, j, follower.Eased(followerSpeed));
            return;
        }

        // The follower goes by, and a merging driver who is not crawling already slows so that this is over in time.
        var passing = Math.Max(hasTime ? follower.Eased(followerSpeed) : followerSpeed, speed + PassingSpeed);
        var toPass = gap.Behind - follower.MinGap + model.Length + model.MinGap + follower.Length + model.SecureGap(planned, passing);
        advice.Give(outer, j, passing);
        if (speed > PassingSpeed)
        {
            advice.Give(ramp, i, Math.Max(passing - (toPass / secondsLeft), model.Eased(speed)));
        }
    }
}
