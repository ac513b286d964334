using static System.FormattableString;

namespace MergeTraci.Core;

/// <summary>The variable speed signs of one road. They show steps above a floor, fall by so much at a time, and hold after each change.</summary>
internal sealed class SpeedSign(SignOptions options, Site site, Road road)
{
    /// <summary>In km/h, seconds or steps: a difference below this is rounding.</summary>
    private const double Tolerance = 1e-6;

    private SpeedZone? _shown;
    private double _heldUntil;
    private bool _hasDiffered;

    public string? Note => _hasDiffered
        ? Invariant($"Signs: those on the {(road == Road.Ramp ? "ramp" : "mainline")} did not always show the limit that the controller asked for.")
        : null;

    /// <summary>What the signs show in the next step.</summary>
    public SpeedZone? Show(SpeedZone? asked, double now)
    {
        if (asked != _shown && now >= _heldUntil - Tolerance)
        {
            var next = asked is { } zone ? zone with { Speed = NearestShowable(zone) } : asked;
            _heldUntil = next == _shown ? _heldUntil : now + options.HoldSeconds;
            _shown = next;
        }

        _hasDiffered |= asked != _shown;
        return _shown;
    }

    private double NearestShowable(SpeedZone asked)
    {
        var askedKmh = Units.ToKmh(asked.Speed);
        var lowestKmh = Math.Max(options.MinKmh, Units.ToKmh(LimitBefore(asked)) - (options.MaxFallKmh ?? double.PositiveInfinity));
        var kmh = Math.Max(askedKmh, lowestKmh);
        if (options.StepKmh is > 0 and var step)
        {
            var fewestSteps = Math.Max(1, Math.Ceiling((lowestKmh / step) - Tolerance));
            kmh = step * Math.Max(fewestSteps, Math.Round(askedKmh / step));
        }

        return Math.Abs(kmh - askedKmh) < Tolerance ? asked.Speed : Math.Max(1, Units.FromKmh(kmh));
    }

    /// <summary>The limit from which a zone falls. Where it takes in road that no sign covers yet, that is the posted one.</summary>
    private double LimitBefore(SpeedZone asked)
    {
        if (_shown is { } shown && shown.From <= asked.From && asked.To <= shown.To)
        {
            return shown.Speed;
        }

        return Math.Max(site.SpeedLimit(road, asked.From), site.SpeedLimit(road, Math.BitDecrement(asked.To)));
    }
}
