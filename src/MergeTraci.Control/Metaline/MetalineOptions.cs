using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "metaline".</summary>
    [UsedBy("metaline")]
    public MetalineOptions Metaline { get; set; } = new();
}

/// <summary>Settings of METALINE. The defaults are tuned on the scenario corridor.</summary>
public sealed class MetalineOptions
{
    /// <summary>The target occupancy at each merge.</summary>
    [Range(1.0, 100.0)]
    public double OccupancyPercent { get; set; } = 10;

    /// <summary>Change of a ramp's rate in each period, for each percentage point by which its own merge is below the target.</summary>
    [Range(0.0, 2000.0)]
    public double IntegralGainVehPerHour { get; set; } = 63;

    /// <summary>Fall of the rate for each percentage point by which the occupancy at its own merge has risen since the last period.</summary>
    [Range(0.0, 2000.0)]
    public double ProportionalGainVehPerHour { get; set; } = 16;

    /// <summary>The gains on other merges fall to 37% over this distance.</summary>
    [Range(1.0, 100_000.0)]
    public double ReachMetres { get; set; } = 1900;

    /// <summary>The integral gain on a merge downstream, as a share of that on its own, before it falls with the distance.</summary>
    [Range(0.0, 10.0)]
    public double DownstreamShare { get; set; } = 0.1;

    /// <summary>The meters.</summary>
    public MeterOptions Meter { get; set; } = new() { PeriodSeconds = 26, MinRateVehPerHour = 520, StorageShare = 0.63 };
}
