using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "hero".</summary>
    [UsedBy("hero")]
    public HeroOptions Hero { get; set; } = new();
}

/// <summary>Settings of HERO. The defaults are tuned on the scenario corridor.</summary>
public sealed class HeroOptions
{
    /// <summary>The target occupancy at each merge.</summary>
    [Range(1.0, 100.0)]
    public double OccupancyPercent { get; set; } = 11;

    /// <summary>Change of a ramp's rate in each period, for each percentage point of occupancy below the target.</summary>
    [Range(0.0, 2000.0)]
    public double GainVehPerHour { get; set; } = 99;

    /// <summary>A ramp becomes a master when its queue takes this share of its storage, and stays one down to half of that.</summary>
    [Range(0.01, 1.0)]
    public double MasterQueueShare { get; set; } = 0.35;

    /// <summary>How many ramps upstream a master may recruit. With 0, each ramp is metered by itself.</summary>
    [Range(0, 64)]
    public int MaxSlaves { get; set; } = 2;

    /// <summary>The meters.</summary>
    public MeterOptions Meter { get; set; } = new() { PeriodSeconds = 40, MinRateVehPerHour = 200, MaxRateVehPerHour = 1200, StorageShare = 0.59 };
}
