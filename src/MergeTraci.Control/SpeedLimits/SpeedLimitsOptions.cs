using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "speed-limits".</summary>
    [UsedBy("speed-limits")]
    public SpeedLimitsOptions SpeedLimits { get; set; } = new();
}

/// <summary>Settings of mainstream flow control by speed limits. The defaults are tuned on the scenario field.</summary>
public sealed class SpeedLimitsOptions
{
    /// <summary>The target occupancy at the merge.</summary>
    [Range(1.0, 100.0)]
    public double OccupancyPercent { get; set; } = 13;

    /// <summary>Change of a lane's wanted flow in each period, for each percentage point of occupancy below the target.</summary>
    [Range(0.0, 2000.0)]
    public double IntegralGainVehPerHour { get; set; } = 6.3;

    /// <summary>Fall of a lane's wanted flow for each percentage point by which the occupancy has risen since the last period.</summary>
    [Range(0.0, 2000.0)]
    public double ProportionalGainVehPerHour { get; set; } = 76;

    /// <summary>Change of the limit in each period, as a share of the posted one, for each veh/h by which a lane's flow is below the wanted one.</summary>
    [Range(0.0, 0.1)]
    public double FlowGain { get; set; } = 0.00023;

    /// <summary>Time between updates of the limit.</summary>
    [Range(1.0, 3600.0)]
    public double PeriodSeconds { get; set; } = 28;

    /// <summary>Length of the stretch with the lowered limit.</summary>
    [Range(50.0, 10_000.0)]
    public double ZoneMetres { get; set; } = 670;

    /// <summary>Length of the free stretch from there to the merge point, on which drivers speed up again.</summary>
    [Range(0.0, 10_000.0)]
    public double SpeedUpMetres { get; set; } = 210;

    /// <summary>The lowest limit, as a share of the posted one.</summary>
    [Range(0.1, 1.0)]
    public double LowestShare { get; set; } = 0.33;

    /// <summary>The signs show multiples of this.</summary>
    [Range(5.0, 50.0)]
    public double StepKmh { get; set; } = 10;

    /// <summary>The most by which the limit changes in a period, before it is rounded for the signs.</summary>
    [Range(1.0, 200.0)]
    public double MaxChangeKmh { get; set; } = 20;
}
