using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>Slows drivers for what is not a vehicle: a lower speed limit, a red signal, the last metres of a dead end.</summary>
internal sealed class RoadAhead(Site site, DriverModels models)
{
    /// <summary>Drivers stop this far before a signal.</summary>
    private const double StopLineGap = 1;

    /// <summary>The vehicle that is stopping for the red signal. It keeps to that even where its model brakes late.</summary>
    private int? _stopping;

    /// <summary>Lets the drivers who ignore a commanded limit follow as they would under the posted one.</summary>
    public static void IgnoreSigns(Lane lane)
    {
        foreach (var zone in lane.Limits.Commanded)
        {
            for (var i = lane.FirstBehind(zone.To); i < lane.Count && lane.Position[i] >= zone.From; i++)
            {
                if (lane.Limit(i) is var limit && limit > zone.Speed)
                {
                    ScalarMotion.Follow(lane, i, limit);
                }
            }
        }
    }

    /// <summary>Brakes comfortably so as to enter each stretch with a lower posted limit at that limit.</summary>
    public void HeedLimits(Lane lane)
    {
        var limits = lane.Limits;
        for (var stretch = 0; stretch < limits.Count - 1; stretch++)
        {
            var (start, limit) = (limits.StartOf(stretch), limits.SpeedOf(stretch));
            if (!limits.IsAnticipated(stretch))
            {
                continue;
            }

            var fastest = 2 * limits.SpeedOf(stretch + 1);
            var reach = start - models.LookAhead(fastest);
            for (var i = lane.FirstBehind(start); i < lane.Count && lane.Position[i] > reach; i++)
            {
                var (model, speed, target) = (lane.Model(i), lane.Speed[i], limit * lane.SpeedFactor[i]);
                var left = Math.Max(0, start - lane.Position[i] - (speed * model.Step * model.ReactionSteps));
                var allowed = Math.Sqrt((target * target) + (2 * model.Deceleration * left));
                lane.Safe[i] = Math.Min(lane.Safe[i], Math.Max(speed + ((allowed - speed) * model.DecisionShare), model.Eased(speed)));
            }
        }
    }

    /// <summary>Stops the first driver who can do so comfortably. Those behind follow it.</summary>
    public void HeedSignal(Lane ramp, bool green)
    {
        var stopping = _stopping;
        _stopping = null;
        if (green || site.RampSignal is not { } line)
        {
            return;
        }

        for (var i = ramp.FirstBehind(line); i < ramp.Count; i++)
        {
            var (model, speed, distance) = (ramp.Model(i), ramp.Speed[i], line - ramp.Position[i]);
            if (ramp.Id[i] == stopping || model.BrakingDistance(speed) <= distance)
            {
                _stopping = ramp.Id[i];
                var safe = model.StopAt(speed, ramp.DesiredSpeed(i), distance - StopLineGap);
                ramp.Safe[i] = Math.Min(ramp.Safe[i], safe);
                return;
            }
        }
    }

    /// <summary>Brakes at once, between decisions too, where a line could otherwise be overrun.</summary>
    public double Reflex(Lane ramp, int i, double planned)
    {
        var model = ramp.Model(i);
        var line = ramp.Id[i] == _stopping ? site.RampSignal.GetValueOrDefault()
            : site is { LaneEnd: LaneEnd.DeadEnd, GiveWay: null } ? site.AccelerationLaneEnd
            : CarFollowing.OpenRoad;
        return model.Reflex(ramp.Speed[i], planned, model.Room(line - ramp.Position[i], 0));
    }

    /// <summary>Applies <see cref="Reflex"/> to the first vehicle before each line.</summary>
    public void GuardLines(Lane ramp)
    {
        if (ramp.Count > 0)
        {
            ramp.Next[0] = Reflex(ramp, 0, ramp.Next[0]);
        }

        if (_stopping is { } id && ramp.Vehicles.Ids.IndexOf(id) is > 0 and var i)
        {
            ramp.Next[i] = Reflex(ramp, i, ramp.Next[i]);
        }
    }
}
