using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>The speed that a CAV wants, from the posted limits, the signs and the lower limits ahead.</summary>
internal sealed class DesiredSpeeds(IMergeView view)
{
    /// <summary>The time constant with which a CAV settles at its desired speed.</summary>
    public const double SettlingSeconds = 1.5;

    private readonly Site _site = view.Site;
    private readonly PostedLimits _rampLimits = new(view.Site, Road.Ramp);
    private readonly PostedLimits _mainlineLimits = new(view.Site, Road.Mainline);
    private readonly bool _hasOneMainlineLimit = view.Site.MainlineLimits.Count == 0;
    private readonly bool _isOwnRoad = view.HasOwnRoad;
    private SpeedZone? _mainlineSign;
    private SpeedZone? _rampSign;
    private Commands? _withNeighbourLimits;
    private bool _mainlineSignLifts;
    private bool _rampSignLifts;

    /// <summary>Reads the signs, once a step.</summary>
    public void Look(Commands roadside)
    {
        _mainlineSign = roadside.MainlineSpeedLimit;
        _rampSign = roadside.RampSpeedLimit;
        _withNeighbourLimits = roadside.NeighbourLimits.Count > 0 ? roadside : null;
        _mainlineSignLifts = roadside.MayLift(Road.Mainline);
        _rampSignLifts = roadside.MayLift(Road.Ramp);
    }

    [MethodImpl(Hot.Inline)]
    public double Of(in Abilities own, in Vehicle now)
    {
        var isPlain = now.Lane > 0 && _hasOneMainlineLimit;
        var posted = isPlain ? _site.MainlineSpeed : _site.SpeedLimit(now.Lane == 0 ? Road.Ramp : Road.Mainline, now.Position);
        var limit = _isOwnRoad ? view.PostedLimitAt(now) : posted;
        ref readonly var sign = ref now.Lane == 0 ? ref _rampSign : ref _mainlineSign;
        if (sign is { } zone && zone.From <= now.Position && now.Position < zone.To)
        {
            var isLifted = (now.Lane == 0 ? _rampSignLifts : _mainlineSignLifts) && limit == posted;
            limit = isLifted ? zone.Speed : Math.Min(limit, zone.Speed);
        }

        if (now.Lane > 0 && _withNeighbourLimits?.MainlineLimitAt(now.Position) is { } shown)
        {
            limit = Math.Min(limit, shown);
        }

        var desired = double.MinNative(limit * own.SpeedFactor, own.TopSpeed);
        return isPlain ? desired : Math.Min(desired, (now.Lane == 0 ? _rampLimits : _mainlineLimits).Approach(now, own, SettlingSeconds));
    }
}
