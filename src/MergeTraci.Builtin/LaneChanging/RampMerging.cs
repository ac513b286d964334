using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>Takes vehicles off the acceleration lane. Before a dead end or a give-way line all try to leave; before a zipper, those who gain by it.</summary>
internal sealed class RampMerging(Lane ramp, Lane outer, Site site, StyleTraits style, Advice advice, Manoeuvres manoeuvres, MainlineChanging mainline)
{
    /// <summary>After its middle has crossed the line, a vehicle needs this long to be clear of its old lane.</summary>
    private const double ClearingSeconds = 0.9;

    /// <summary>A vehicle that crosses the line at the very end of the lane passes the end no sooner than this.</summary>
    private const double OverhangSeconds = 1.8;

    /// <summary>Drivers heed the lane's end from the ramp signal on, and from this far before the merge point where there is none.</summary>
    private const double SightMetres = 200;

    private readonly Cooperation _cooperation = new(ramp, outer, advice, site.AccelerationLaneEnd);
    private readonly SpeedMatching _matching = new(ramp, outer, advice, site);
    private readonly double _inSight = site.RampSignal ?? -SightMetres;

    /// <summary>The last vehicle to have crossed the line too near the end to pass it at once, and the step from which it may.</summary>
    private (int Id, double ClearStep) _overhanging;

    /// <summary>Drivers approach the dead end as a stop line, except those who are moving over and will be clear in time.</summary>
    [MethodImpl(Hot.Loop)]
    public void HeedDeadEnd(long step)
    {
        if (step < _overhanging.ClearStep)
        {
            HoldOverhanging(step);
        }

        for (var i = 0; i < ramp.Count; i++)
        {
            var (model, speed, position) = (ramp.Model(i), ramp.Speed[i], ramp.Position[i]);
            if (position < _inSight && _inSight - position > model.LookAhead(speed))
            {
                break;
            }

            ramp.Safe[i] = ramp.Drivers[i].IsMoving && SpeedWhileMoving(i) is var moving && moving >= model.Eased(speed)
                ? moving
                : Math.Min(ramp.Safe[i], model.StopAt(speed, ramp.DesiredSpeed(i), site.AccelerationLaneEnd - position));
        }
    }

    public void TakeAdvice(long step) => advice.Take(step);

    /// <summary>Makes the step's changes, once the vehicles have moved.</summary>
    public void Change(long step)
    {
        for (var i = 0; i < ramp.Count && ramp.Position[i] >= site.SolidLineEnd; i++)
        {
            if (ramp.Drivers[i].KeptUntil > step)
            {
                continue;
            }

            if (ramp.HasDecided(i, step))
            {
                Look(i, step);
            }

            ramp.Drivers[i].Direction = 0;
            var (id, position, model) = (ramp.Id[i], ramp.Position[i], ramp.Model(i));
            if (ramp.Drivers[i].IsMoving && manoeuvres.Advance(ramp, i, outer, step))
            {
                var isLate = manoeuvres.CrossingSteps > 1 && site.AccelerationLaneEnd - position < model.Length;
                _overhanging = isLate ? (id, step + 1 + (OverhangSeconds / model.Step)) : _overhanging;
                i--;
            }
        }
    }

    private void HoldOverhanging(long step)
    {
        if (outer.Vehicles.Ids.IndexOf(_overhanging.Id) is >= 0 and var i && outer.Position[i] <= site.AccelerationLaneEnd)
        {
            var model = outer.Model(i);
            var allowed = (site.AccelerationLaneEnd - outer.Position[i]) / ((_overhanging.ClearStep - step) * model.Step);
            outer.Safe[i] = Math.Min(outer.Safe[i], Math.Max(allowed, model.Eased(outer.Speed[i])));
        }
    }

    private void Look(int i, long step)
    {
        ref var driver = ref ramp.Drivers[i];
        var (gap, model) = (new Gap(ramp, i, outer), ramp.Model(i));
        if (site.LaneEnd == LaneEnd.Zipper && driver.Direction == 0)
        {
            driver.IsMoving = gap.IsAcceptable && (driver.IsMoving || Mobil.GainsBy(ramp, i, gap));
            return;
        }

        var asksFollower = true;
        if (style.MatchesSpeedToMerge)
        {
            asksFollower = _matching.Negotiate(i, gap);
        }
        else
        {
            _cooperation.Negotiate(i, gap);
        }

        driver.IsMoving = gap.IsAcceptable;
        if (!driver.IsMoving && model.TimeToImpatience > 0)
        {
            driver.Impatience = Math.Min(1, driver.Impatience + (model.Step * model.ReactionSteps / model.TimeToImpatience));
        }

        if (asksFollower && gap.FollowerBlocks)
        {
            mainline.MakeWay(gap.Follower, step);
        }
    }

    /// <summary>As fast as the leaders on both lanes and the lane that is left allow.</summary>
    private double SpeedWhileMoving(int i)
    {
        var (model, speed, desired, gap) = (ramp.Model(i), ramp.Speed[i], ramp.DesiredSpeed(i), new Gap(ramp, i, outer));
        var seconds = (Math.Max(0, manoeuvres.CrossingSteps - ramp.Drivers[i].Progress) * model.Step) + ClearingSeconds;
        var own = i > 0 || speed > desired ? ramp.Safe[i] : speed + Math.Min(model.Acceleration * model.Step, (desired - speed) * model.DecisionShare);
        var beside = gap.Follower > 0 ? model.Follow(speed, desired, gap.Ahead, gap.LeaderSpeed) : own;
        return Math.Min(Math.Min(own, beside), (site.AccelerationLaneEnd - ramp.Position[i]) / seconds);
    }
}
