using MergeTraci.Control.Steering;
using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// Where the scenario's CAVs obey any command, it has those on the mainline follow at the gaps of cooperative cruise control.
/// They stay close to the road's end, or the queue would only move there.
/// </summary>
internal sealed class CloseFollowing(ControlContext context, LowLevelController lowLevel, AdaptiveOptions options)
{
    /// <summary>CAVs close up from this position on.</summary>
    private const double From = -1000;

    /// <summary>A vehicle this far ahead on a lane beside may cut in.</summary>
    private const double CutInMetres = 40;

    /// <summary>That matters if it must merge, or is slower by this many m/s.</summary>
    private const double CutInSpeed = 5;

    /// <summary>The share of the closer gaps that shows as capacity, since not every CAV can catch up.</summary>
    private const double RealisedShare = 0.6;

    private readonly DriverClass _cav = context.Drivers.Cav;

    /// <summary>The seconds of headway that a CAV can be expected to save.</summary>
    public double SavedSeconds => RealisedShare * Math.Max(0, _cav.HeadwaySeconds - options.HumanTimeGapSeconds);

    public void Control(Snapshot road, Commands commands)
    {
        // An exact speed would take a CAV through a lowered limit.
        var from = Math.Max(From, commands.MainlineSpeedLimit?.To ?? From);
        var hasJunction = context.Site.AccelerationLaneEnd == 0 || context.Site.LaneEnd != LaneEnd.DeadEnd;
        foreach (var lane in road.Lanes[1..])
        {
            var start = lane.Lane == 1 && hasJunction ? context.Site.AccelerationLaneEnd + CutInMetres : from;
            for (var i = 1; i < lane.Count && lane.Positions[i] > start; i++)
            {
                if (lane.IsCav[i] && Acceleration(lane[i], lane[i - 1]) is { } acceleration && !MayBeCutOff(road, lane[i]))
                {
                    lowLevel.Send(lane[i], closeBehind: lane[i - 1], acceleration, commands);
                }
            }
        }
    }

    private static bool MayBeCutOff(Snapshot road, in Vehicle cav)
    {
        for (var lane = cav.Lane - 1; lane <= cav.Lane + 1 && lane < road.Lanes.Length; lane += 2)
        {
            var beside = road.Lanes[lane];
            for (var i = beside.FirstBehind(cav.Position + CutInMetres); i < beside.Count && beside.Positions[i] > cav.Rear; i++)
            {
                if (lane == 0 ? cav.Position > 0 : beside.Speeds[i] < cav.Speed - CutInSpeed)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>It reaches the safe speed of Krauss (1998) for the shorter time gap in a second. Null where the CAV's own gap is as short.</summary>
    private double? Acceleration(in Vehicle cav, in Vehicle leader)
    {
        var timeGap = leader.IsCav ? options.TimeGapSeconds : options.HumanTimeGapSeconds;
        var braking = _cav.DecelerationMps2;
        var gap = Math.Max(0, leader.Rear - cav.Position - _cav.MinGapMetres);
        var lag = braking * timeGap;
        var safeSpeed = Math.Sqrt((lag * lag) + (leader.Speed * leader.Speed) + (2 * braking * gap)) - lag;
        return timeGap < _cav.HeadwaySeconds ? safeSpeed - cav.Speed : null;
    }
}
