using MergeTraci.Control.Steering;
using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>Has the mainline's CAVs keep the planned pace, and absorb waves by slowing down gently long before they reach one.</summary>
internal sealed class Pacing(LowLevelController lowLevel, PacePlan plan, AdaptiveOptions options)
{
    /// <summary>The time over which an error in speed is worked off. It is long beside a vehicle's delay and lag.</summary>
    private const double SettlingSeconds = 5;

    /// <summary>In m/s². Harder braking would start a wave of its own.</summary>
    private const double MaxBraking = 0.6;

    /// <summary>A CAV may be this many m/s faster than the traffic ahead, so that it closes its gap in the end.</summary>
    private const double ClosingSpeed = 1;

    /// <summary>Fewer vehicles ahead than this are no wave.</summary>
    private const int LeastVehicles = 3;

    public void Control(Snapshot road, bool absorbsWaves, Commands commands)
    {
        foreach (var lane in road.Lanes[1..])
        {
            for (var i = lane.FirstBehind(0); i < lane.Count; i++)
            {
                if (!lane.IsCav[i])
                {
                    continue;
                }

                var pace = options.PaceMainline ? plan.PaceAt(lane.Positions[i]) : double.PositiveInfinity;
                var speed = absorbsWaves ? Math.Min(pace, SpeedAhead(lane, i) + ClosingSpeed) : pace;
                lowLevel.Restrain(lane[i], Math.Max(-MaxBraking, (speed - lane.Speeds[i]) / SettlingSeconds), commands);
            }
        }
    }

    private double SpeedAhead(LaneVehicles lane, int i)
    {
        var speeds = lane.Speeds[Math.Min(i, lane.FirstBehind(lane.Positions[i] + options.LookAheadMetres))..i];
        var sum = 0.0;
        foreach (var speed in speeds)
        {
            sum += speed;
        }

        return speeds.Length < LeastVehicles ? double.PositiveInfinity : sum / speeds.Length;
    }
}
