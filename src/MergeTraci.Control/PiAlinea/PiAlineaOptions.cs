using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "pi-alinea".</summary>
    [UsedBy("pi-alinea")]
    public PiAlineaOptions PiAlinea { get; set; } = new();
}

/// <summary>Settings of PI-ALINEA with queue control. The defaults are tuned on the scenario field.</summary>
public sealed class PiAlineaOptions
{
    /// <summary>The target occupancy.</summary>
    [Range(1.0, 100.0)]
    public double OccupancyPercent { get; set; } = 14;

    /// <summary>Change of the rate in each period, for each percentage point of occupancy below the target.</summary>
    [Range(0.0, 2000.0)]
    public double IntegralGainVehPerHour { get; set; } = 130;

    /// <summary>Fall of the rate for each percentage point by which the occupancy has risen since the last period.</summary>
    [Range(0.0, 2000.0)]
    public double ProportionalGainVehPerHour { get; set; } = 37;

    /// <summary>Time between updates of the rate.</summary>
    [Range(1.0, 3600.0)]
    public double PeriodSeconds { get; set; } = 13;

    /// <summary>The lowest rate.</summary>
    [Range(60.0, 900.0)]
    public double MinRateVehPerHour { get; set; } = 410;

    /// <summary>The rate at which the meter rests on green.</summary>
    [Range(900.0, 4000.0)]
    public double MaxRateVehPerHour { get; set; } = 1500;

    /// <summary>The queue that queue control allows. Where the ramp and its feeding road hold less, 80% of what they hold.</summary>
    [Range(0, 10_000)]
    public int QueueLimitVehicles { get; set; } = 140;

    /// <summary>With a value, queue control also keeps the queue on the ramp itself, within this share of its room. The queue is then counted at loops.</summary>
    [Range(0.05, 1.0)]
    public double? StorageShare { get; set; }

    /// <summary>With a value, the signal turns green for a vehicle that has been on the ramp for this long.</summary>
    [Range(1.0, 3600.0)]
    public double? MaxWaitSeconds { get; set; }

    /// <summary>How many cars go on each green.</summary>
    [Range(1, 2)]
    public int CarsPerGreen { get; set; } = 1;
}
