using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>Lane changes between the mainline's lanes: for a driver's own gain, to make way for a merging vehicle, or on command.</summary>
internal sealed class MainlineChanging(Lane[] lanes, Manoeuvres manoeuvres, StyleTraits style, Site site, double stepSeconds)
{
    /// <summary>Time between two looks for a better lane.</summary>
    private const double LookSeconds = 1;

    private readonly int _lookSteps = Math.Max(1, (int)Math.Round(LookSeconds / stepSeconds));
    private readonly List<(int Id, int Lane)> _underWay = new(256);

    public void Start(Lane lane, int i, int direction)
    {
        ref var driver = ref lane.Drivers[i];
        if (driver.Direction != direction)
        {
            (driver.Direction, driver.Progress) = (direction, 0);
            if (!_underWay.Contains((lane.Id[i], lane.Number)))
            {
                _underWay.Add((lane.Id[i], lane.Number));
            }
        }
    }

    /// <summary>A driver on the outer lane who is in the way of a merging vehicle moves inwards, if it is cooperative and there is a gap.</summary>
    public void MakeWay(int i, long step)
    {
        var outer = lanes[1];
        if (lanes.Length > 2 && outer.Drivers[i].IsFree(step) && outer.Drivers[i].Cooperation > 0 && new Gap(outer, i, lanes[2]).IsAcceptable)
        {
            Start(outer, i, 1);
        }
    }

    /// <summary>Makes the step's changes, once the vehicles have moved. The lanes take turns to look around.</summary>
    public void Change(long step)
    {
        if (lanes.Length > 2)
        {
            for (var lane = 1 + (int)(step % _lookSteps); lane < lanes.Length; lane += _lookSteps)
            {
                if (style.KeepsLane)
                {
                    LookForFasterLanes(lanes[lane], step);
                }
                else
                {
                    LookForBetterLanes(lanes[lane], step);
                }
            }

            CarryOn(step);
        }
    }

    /// <summary>The gap beside a vehicle, searching on from the follower of one that is further ahead.</summary>
    [MethodImpl(Hot.Inline)]
    private static Gap Beside(Lane lane, int i, Lane target, ref int follower)
    {
        follower = target.FirstBehind(lane.Position[i], follower);
        return new Gap(lane, i, target, follower);
    }

    [MethodImpl(Hot.Loop)]
    private void LookForBetterLanes(Lane lane, long step)
    {
        var (outerFollower, innerFollower) = (0, 0);
        for (var i = 0; i < lane.Count; i++)
        {
            ref var driver = ref lane.Drivers[i];
            if (!driver.IsFree(step))
            {
                continue;
            }

            if (manoeuvres.MayEnter(lane, i, lane.Number + 1)
                && Beside(lane, i, lanes[lane.Number + 1], ref innerFollower) is var inner && Mobil.GainsBy(lane, i, inner) && inner.IsAcceptable)
            {
                Start(lane, i, 1);
            }
            else if (manoeuvres.MayEnter(lane, i, lane.Number - 1))
            {
                var outer = Beside(lane, i, lanes[lane.Number - 1], ref outerFollower);
                driver.KeepOutWish += Mobil.KeepOutRate(lane, i, outer, site.End) * _lookSteps * stepSeconds;
                if ((driver.KeepOutWish >= 1 || Mobil.GainsBy(lane, i, outer)) && outer.IsAcceptable)
                {
                    Start(lane, i, -1);
                }
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void LookForFasterLanes(Lane lane, long step)
    {
        var (outerFollower, innerFollower) = (0, 0);
        var seconds = _lookSteps * stepSeconds;
        for (var i = 0; i < lane.Count; i++)
        {
            ref var driver = ref lane.Drivers[i];
            if (!driver.Overtakes || !driver.IsFree(step))
            {
                continue;
            }

            var model = lane.Model(i);
            var desired = lane.DesiredSpeed(i);
            var own = IsLeaderPastJunction(lane, i) ? desired : SpeedGain.Prospect(model, desired, lane.GapAhead(i), lane.SpeedAhead(i));
            if (manoeuvres.MayEnter(lane, i, lane.Number + 1))
            {
                var inner = Beside(lane, i, lanes[lane.Number + 1], ref innerFollower);
                driver.InwardsWish = SpeedGain.Grown(driver.InwardsWish, own, SpeedGain.Prospect(model, desired, inner.Ahead, inner.LeaderSpeed), seconds);
                if (driver.InwardsWish > SpeedGain.InwardsThreshold && inner.IsAcceptable)
                {
                    Start(lane, i, 1);
                    continue;
                }
            }

            if (manoeuvres.MayEnter(lane, i, lane.Number - 1))
            {
                var outer = Beside(lane, i, lanes[lane.Number - 1], ref outerFollower);
                driver.OutwardsWish = SpeedGain.Grown(driver.OutwardsWish, own, SpeedGain.Prospect(model, desired, outer.Ahead, outer.LeaderSpeed), seconds);
                if (driver.OutwardsWish > SpeedGain.OutwardsThreshold && outer.IsAcceptable)
                {
                    Start(lane, i, -1);
                }
            }
        }
    }

    /// <summary>A driver before a give-way junction does not change lane for a vehicle beyond it. It slows down behind one that has just joined.</summary>
    [MethodImpl(Hot.Inline)]
    private bool IsLeaderPastJunction(Lane lane, int i) =>
        site.GiveWay is { } line && i > 0 && lane.Position[i] < line.Position && lane.Position[i - 1] >= line.Position;

    private void CarryOn(long step)
    {
        for (var k = _underWay.Count - 1; k >= 0; k--)
        {
            var lane = lanes[_underWay[k].Lane];
            var i = lane.Vehicles.Ids.IndexOf(_underWay[k].Id);
            if (i < 0 || lane.Drivers[i].Direction == 0 || IsOver(lane, i, step))
            {
                _underWay.RemoveAt(k);
            }
        }
    }

    /// <summary>A change is given up when the driver finds that its gap has closed.</summary>
    private bool IsOver(Lane lane, int i, long step)
    {
        var target = lanes[lane.Number + lane.Drivers[i].Direction];
        if (manoeuvres.MayEnter(lane, i, target.Number) && (!lane.HasDecided(i, step) || new Gap(lane, i, target).IsAcceptable))
        {
            return manoeuvres.Advance(lane, i, target, step);
        }

        lane.Drivers[i].EndChange();
        return true;
    }
}
