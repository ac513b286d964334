namespace MergeTraci.Control.Metering;

/// <summary>The rate that a feedback law carries from one period to the next, in veh/h.</summary>
internal sealed class FeedbackRate(Meter meter)
{
    /// <summary>A rate further than this above the ramp's flow would take several periods to have any effect.</summary>
    private const double GreatestLeadVehPerHour = 400;

    private double _rate = meter.MaxRate;

    /// <summary>Changes the rate, and gives it. It is kept within the meter's bounds, so nothing winds up.</summary>
    public double Add(double change)
    {
        var from = change < 0 ? Math.Min(_rate, meter.Flow + GreatestLeadVehPerHour) : _rate;
        _rate = Math.Clamp(from + change, meter.MinRate, meter.MaxRate);
        return _rate;
    }
}
