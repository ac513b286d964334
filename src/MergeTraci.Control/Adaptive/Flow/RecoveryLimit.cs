using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// Lowers the limit on a long stretch of the mainline as soon as the merge slows down, and lifts it once the merge has recovered.
/// Traffic that slows down all at once leaves a lull past the stretch's end, in which the merge clears.
/// </summary>
internal sealed class RecoveryLimit(Site site, AdaptiveOptions options)
{
    /// <summary>The signs come on once this share of the capacity is held back.</summary>
    private const double TriggerShare = 0.05;

    /// <summary>The limit over the posted one. It only falls until the merge has recovered.</summary>
    private double _share = 1;

    public SpeedZone? Limit(CapacityEstimator merge, double from)
    {
        var heldBack = 1 - (merge.Service / merge.Capacity);
        if (heldBack <= 0)
        {
            _share = 1;
        }
        else if (heldBack > TriggerShare)
        {
            _share = Math.Clamp(1 - (options.LimitGain * 100 * heldBack), Math.Min(options.LowestPaceShare, _share), _share);
        }

        var to = Math.Max(-PacePlan.EndMetres, from / 2);
        var posted = Math.Min(site.SpeedLimit(Road.Mainline, from), site.SpeedLimit(Road.Mainline, to));
        return _share < 1 ? new SpeedZone(from, to, _share * posted) : null;
    }
}
