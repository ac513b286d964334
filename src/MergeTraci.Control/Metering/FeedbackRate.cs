namespace MergeTraci.Control.Metering;

/// <summary>The rate that a feedback law carries from one period to the next, in veh/h.</summary>
internal sealed class FeedbackRate(Meter meter)
{
    /// <summary>A rate further than this above the ramp's flow would take several periods to have any effect, or would send a held queue into the merge at once.</summary>
    private const double GreatestLeadVehPerHour = 400;

    private double _rate = meter.MaxRate;

    /// <summary>Changes the rate, and gives it. It is kept within the meter's bounds, so nothing winds up.</summary>
    public double Add(double change)
    {
        var highest = change < 0 || meter.IsHolding ? meter.Flow + GreatestLeadVehPerHour : double.PositiveInfinity;
        _rate = Math.Clamp(Math.Min(_rate + change, highest), meter.MinRate, meter.MaxRate);
        return _rate;
    }
}
