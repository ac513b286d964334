using MergeTraci.Control.Detectors;
using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// How much traffic the merge can take, by proportional-integral feedback on its speed. The estimate starts from the scenario's drivers.
/// It falls while the merge is too slow, and rises while the merge is fast although traffic is held back for it.
/// </summary>
internal sealed class CapacityEstimator(ControlContext context, Spacing spacing, AdaptiveOptions options)
{
    private const double SpeedMemorySeconds = 8;

    /// <summary>The speed is read at the merge point and this far past it.</summary>
    private const double StationMetres = 250;

    /// <summary>Traffic this far past the merge point has got over the merge.</summary>
    private const double DownstreamMetres = 750;

    /// <summary>The merge is never asked to be faster than this share of the traffic there, so a jam from downstream is left alone.</summary>
    private const double DownstreamShare = 0.92;

    /// <summary>The change of the estimate in a second, for each share of the limit by which the speed is off its target.</summary>
    private const double IntegralGain = 0.0033;

    /// <summary>The estimate stays within this share of the first one.</summary>
    private const double MaxCorrection = 0.2;

    /// <summary>However slow the merge is, this share of its capacity is let in.</summary>
    private const double MinServiceShare = 0.6;

    private readonly SmoothedLoop _atMerge = new(context, 0, SpeedMemorySeconds);
    private readonly SmoothedLoop _pastMerge = new(context, StationMetres, SpeedMemorySeconds);
    private readonly SmoothedLoop _downstream = new(context, DownstreamMetres, SpeedMemorySeconds);
    private double _correction;

    /// <summary>In vehicles a second, over all lanes.</summary>
    public double Capacity { get; private set; }

    /// <summary>The flow to let in now. It is below the capacity while the merge is too slow.</summary>
    public double Service { get; private set; }

    /// <param name="seen">The readings.</param>
    /// <param name="meanHeadway">The seconds of a full lane that the average vehicle takes up.</param>
    /// <param name="isHolding">Whether traffic is being held back.</param>
    public void Update(Snapshot seen, double meanHeadway, bool isHolding)
    {
        _atMerge.Observe(seen);
        _pastMerge.Observe(seen);
        _downstream.Observe(seen);

        var usualTarget = options.TargetSpeedShare * spacing.CapacitySpeed;
        var target = Math.Min(usualTarget, DownstreamShare * _downstream.Speed ?? usualTarget);
        var speed = ((_atMerge.Speed ?? target) + (_pastMerge.Speed ?? _atMerge.Speed ?? target)) / 2;
        var surplus = (speed - target) / context.Site.MainlineSpeed;
        if (surplus < 0 || isHolding)
        {
            _correction = Math.Clamp(_correction + (IntegralGain * surplus * context.StepSeconds), -MaxCorrection, MaxCorrection);
        }

        Capacity = options.CapacityShare * (1 + _correction) * context.Site.MainlineLanes / meanHeadway;
        Service = Capacity * Math.Clamp(1 + (options.SpeedGain * surplus), MinServiceShare, 1);
    }
}
