using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>
/// A give-way line, at the merge point or at the end of the acceleration lane. Drivers on lane 0 approach it as a stop line, until they see a gap on the outer lane.
/// The mainline takes no notice of them, unless it must to avoid one who can no longer stop.
/// </summary>
internal sealed class GiveWay(Lane ramp, Lane outer, Lane[] alsoHeeded, GiveWayLine line, DriverModels models) : IJunction
{
    /// <summary>The least time between one vehicle's rear and the next one's front at the line. At a give-way end, the driver has a margin of its own.</summary>
    private const double MarginSeconds = 1;

    /// <summary>A mainline vehicle that is further back than this is in nobody's way.</summary>
    private const double ReachMetres = 1000;

    /// <summary>How many of the ramp's vehicles, from the front, are near enough to heed the line in this step.</summary>
    private int _near;

    public void Heed()
    {
        var passed = outer.FirstBehind(line.Position);
        for (_near = 0; _near < ramp.Count && IsNear(_near); _near++)
        {
            var i = _near;
            var (model, speed, distance) = (ramp.Model(i), ramp.Speed[i], ToLine(ramp, i));

            // One who has been stopping all along may end inside its clearance. Only an exact command takes it further.
            var cannotStop = !model.CanStopWithin(speed, ramp.Drivers[i].IsCommitted ? model.Room(distance, 0) : distance);
            var goes = cannotStop || ramp.Drivers[i].PullsOut || (distance <= line.Sight && FindsGap(i, passed) && InnerLanesAreClear(i));
            if (!goes)
            {
                ramp.Safe[i] = Math.Min(ramp.Safe[i], model.StopAt(speed, ramp.DesiredSpeed(i), distance));
            }

            if (i == 0 && passed > 0)
            {
                ramp.Safe[i] = Math.Min(ramp.Safe[i], model.Follow(speed, ramp.DesiredSpeed(i), outer.Rear(passed - 1) - ramp.Position[i], outer.Speed[passed - 1]));
            }

            // A driver keeps the means to stop for as long as it can, and gives them up only beside a gap that is safe.
            var fastest = speed + (model.Acceleration * model.Step);
            var isLastChance = model.Reflex(speed, fastest, model.Room(distance, 0)) < fastest;
            ramp.Drivers[i].IsCommitted = cannotStop || (goes && isLastChance && IsSafe(new Gap(ramp, i, outer)));
        }
    }

    public void Guard()
    {
        for (var i = 0; i < _near; i++)
        {
            ramp.Next[i] = Reflex(ramp, i, ramp.Next[i]);
            if (ramp.Drivers[i].IsCommitted && outer.FirstBehind(ramp.Position[i]) is var follower && follower < outer.Count)
            {
                outer.Next[follower] = Reflex(outer, follower, outer.Next[follower]);
            }
        }
    }

    public double Reflex(Lane lane, int i, double planned)
    {
        var model = lane.Model(i);
        if (lane == ramp)
        {
            var gap = new Gap(ramp, i, outer);
            var room = ramp.Drivers[i].IsCommitted ? model.Room(gap.Ahead, gap.LeaderSpeed) : model.Room(ToLine(ramp, i), 0);
            return model.Reflex(ramp.Speed[i], planned, room);
        }

        for (var k = 0; lane == outer && k < _near && ramp.Position[k] > outer.Position[i]; k++)
        {
            if (ramp.Drivers[k].IsCommitted)
            {
                planned = model.Reflex(outer.Speed[i], planned, model.Room(ramp.Rear(k) - outer.Position[i], ramp.Speed[k]));
            }
        }

        return planned;
    }

    public bool Admits(Lane lane, int i)
    {
        for (var k = 0; k < Math.Min(_near, ramp.Count); k++)
        {
            var isSafe = ramp.Position[k] > lane.Position[i] ? CanFollow(lane, i, ramp, k) : CanFollow(ramp, k, lane, i);
            if (ramp.Drivers[k].IsCommitted && !isSafe)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A driver who has stopped to let another in may stand closer to it than is safe on the move.</summary>
    private static bool IsSafe(in Gap gap) => gap.IsSafe || (gap is { IsAlongside: false, LeaderBlocks: false, HasFollower: true, FollowerSpeed: 0 });

    private static bool CanFollow(Lane lane, int i, Lane other, int leader)
    {
        var (model, gap) = (lane.Model(i), other.Rear(leader) - lane.Position[i]);
        return gap > 0 && model.CanStopWithin(lane.Speed[i], model.Room(gap, other.Speed[leader]));
    }

    private double ToLine(Lane lane, int i) => line.Position - lane.Position[i];

    private bool IsNear(int i) => ToLine(ramp, i) <= Math.Max(line.Sight, models.LookAhead(ramp.Speed[i]));

    /// <summary>Whether every vehicle that moves on the outer lane will pass either well before this one or well after it.</summary>
    private bool FindsGap(int i, int first)
    {
        var own = Passage.Of(ramp, i, line);
        var driver = ramp.Model(i);
        var margin = line.Position > 0 ? driver.JunctionMargin : MarginSeconds;
        for (var k = first; k < outer.Count && ToLine(outer, k) < ReachMetres; k++)
        {
            var (model, speed, other) = (outer.Model(k), outer.Speed[k], Passage.Of(outer, k, line));
            var stopsAt = -ToLine(outer, k) + (speed * model.TimeGap) + model.BrakingDistance(speed);

            // Whoever goes second must come late enough, and be able to stop sooner than the first.
            var isClear = other.Leaves + margin <= own.Arrives
                ? driver.BrakingDistance(own.Speed) < model.BrakingDistance(other.LeavingSpeed)
                : own.Leaves + margin < other.Arrives && stopsAt < driver.BrakingDistance(own.LeavingSpeed);
            if (!isClear && speed >= Units.StandingSpeed && !CanBeMadeToBrake(k, driver, own, other))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>At a give-way end, an impatient driver goes before anyone who, once it has reached the line, can still stop with the braking that it expects.</summary>
    private bool CanBeMadeToBrake(int k, DriverModel driver, in Passage own, in Passage other)
    {
        if (line.Position == 0 || driver.JunctionImpatience == 0 || other.Arrives <= own.Arrives)
        {
            return false;
        }

        var distance = ToLine(outer, k);
        var meanSpeed = distance / other.Arrives;
        return outer.Model(k).BrakingDistance(meanSpeed) / driver.JunctionImpatience <= distance - (meanSpeed * own.Arrives);
    }

    /// <summary>Whether nobody passes the junction at the same time on an inner lane, where the network makes the ramp give way to those too.</summary>
    private bool InnerLanesAreClear(int i)
    {
        foreach (var lane in alsoHeeded)
        {
            var own = Passage.Of(ramp, i, line);
            for (var k = lane.FirstBehind(line.Position); k < lane.Count && lane.Speed[k] >= Units.StandingSpeed; k++)
            {
                var other = Passage.Of(lane, k, line);
                if (other.Arrives > own.Leaves + MarginSeconds)
                {
                    break;
                }

                if (other.Leaves >= own.Arrives)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The seconds until a vehicle's front reaches the line and its rear has left it, and its speeds then, if it speeds up as it may.</summary>
    private readonly record struct Passage(double Arrives, double Speed, double Leaves, double LeavingSpeed)
    {
        public static Passage Of(Lane lane, int i, GiveWayLine line)
        {
            var crossing = line.Crossing;
            var (acceleration, now, distance) = (lane.Model(i).Acceleration, lane.Speed[i], line.Position - lane.Position[i]);
            var top = Math.Max(now, lane.DesiredSpeed(i));
            var speed = Math.Min(top, Math.Sqrt((now * now) + (2 * acceleration * distance)));
            var arrives = (distance + ((speed - now) * (speed - now) / (2 * acceleration))) / speed;
            var leaving = Math.Sqrt((speed * speed) + (2 * acceleration * crossing));
            return new Passage(arrives, speed, arrives + (2 * (crossing + lane.Length[i]) / (speed + leaving)), leaving);
        }
    }
}
