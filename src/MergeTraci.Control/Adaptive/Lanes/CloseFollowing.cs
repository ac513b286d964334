using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// Has CAVs on the mainline follow at the gaps of cooperative cruise control, where their own are longer. That takes exact speeds,
/// so whatever is not steady following is left to the driver model. They stay close to the road's end, or the queue would only move there.
/// </summary>
internal sealed class CloseFollowing(ControlContext context, Spacing spacing, AdaptiveOptions options)
{
    /// <summary>CAVs close up from this position on.</summary>
    private const double From = -1000;

    /// <summary>The time over which an error in speed is worked off.</summary>
    private const double SettleSeconds = 1;

    /// <summary>With more slack than this, a CAV's own driver is not yet holding back.</summary>
    private const double FreeSeconds = 0.5;

    /// <summary>Below this speed, in m/s, or this share of the wanted gap, others have cut in or may do so.</summary>
    private const double LeastSpeed = 8, LeastGapShare = 0.75;

    /// <summary>A leader that brakes harder than this many times the comfortable rate is not followed closely.</summary>
    private const double HarshFactor = 1.25;

    /// <summary>A vehicle this far ahead on a lane beside may cut in. That matters if it must merge, or is slower by this many m/s.</summary>
    private const double CutInMetres = 40, CutInSpeed = 5;

    /// <summary>The share of the closer gaps that shows as capacity, since not every CAV can catch up.</summary>
    private const double RealisedShare = 0.6;

    private readonly DriverClass _cav = context.Drivers.Cav;

    /// <summary>The seconds of headway that a CAV can be expected to save.</summary>
    public double SavedSeconds(bool behindCav) => RealisedShare * Math.Max(0, _cav.HeadwaySeconds - TimeGap(behindCav));

    public void Control(Snapshot road, Commands commands)
    {
        // An exact speed would take a CAV through a lowered limit, and past a ramp vehicle that has the right of way.
        var from = Math.Max(From, commands.MainlineSpeedLimit?.To ?? From);
        var hasJunction = context.Site.AccelerationLaneEnd == 0 || context.Site.LaneEnd != LaneEnd.DeadEnd;
        foreach (var lane in road.Lanes[1..])
        {
            var start = lane.Lane == 1 && hasJunction ? context.Site.AccelerationLaneEnd + CutInMetres : from;
            for (var i = 1; i < lane.Count && lane.Positions[i] > start; i++)
            {
                if (lane.IsCav[i] && Speed(lane[i], lane[i - 1]) is { } speed && !MayBeCutOff(road, lane[i]))
                {
                    commands.SetSpeed(lane.Ids[i], speed, CommandMode.Exact);
                }
            }
        }
    }

    private double TimeGap(bool behindCav) => behindCav ? options.TimeGapSeconds : options.HumanTimeGapSeconds;

    /// <summary>Towards the safe speed of Krauss (1998) with the shorter time gap. Null where the CAV is to drive by itself.</summary>
    private double? Speed(in Vehicle cav, in Vehicle leader)
    {
        var timeGap = TimeGap(leader.IsCav);
        var braking = _cav.DecelerationMps2;
        var gap = leader.Rear - cav.Position - _cav.MinGapMetres;
        if (timeGap >= _cav.HeadwaySeconds || cav.Speed < LeastSpeed || gap < LeastGapShare * timeGap * cav.Speed
            || spacing.Slack(cav, leader) > FreeSeconds || leader.Acceleration < -HarshFactor * braking)
        {
            return null;
        }

        var lag = braking * timeGap;
        var safe = Math.Sqrt((lag * lag) + (leader.Speed * leader.Speed) + (2 * braking * gap)) - lag;
        var acceleration = Math.Min((safe - cav.Speed) / SettleSeconds, _cav.AccelerationMps2);
        var limit = Math.Min(context.Site.SpeedLimit(Road.Mainline, cav.Position), context.Site.SpeedLimit(Road.Mainline, cav.Position + spacing.Human.RoomToStop(cav.Speed)));
        return acceleration < -braking || cav.Speed > limit + 1 ? null : Math.Min(cav.Speed + (acceleration * context.StepSeconds), limit);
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
}
