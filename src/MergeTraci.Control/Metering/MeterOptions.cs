using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

/// <summary>What each meter of a corridor keeps to, whatever its controller asks for. Rates are for each lane of the ramp.</summary>
public sealed class MeterOptions
{
    /// <summary>Time between updates of the rates.</summary>
    [Range(5.0, 600.0)]
    public double PeriodSeconds { get; set; } = 30;

    /// <summary>The lowest rate.</summary>
    [Range(60.0, 900.0)]
    public double MinRateVehPerHour { get; set; } = 240;

    /// <summary>The rate at which the meter rests on green.</summary>
    [Range(900.0, 4000.0)]
    public double MaxRateVehPerHour { get; set; } = 1500;

    /// <summary>The share of the ramp's room before the signal that a queue may take.</summary>
    [Range(0.05, 1.0)]
    public double StorageShare { get; set; } = 0.7;

    /// <summary>The rate rises so that no vehicle is before the signal for longer than this, and the signal is green for one that has been.</summary>
    [Range(10.0, 3600.0)]
    public double MaxWaitSeconds { get; set; } = 240;
}
