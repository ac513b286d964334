using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "alinea".</summary>
    [UsedBy("alinea")]
    public AlineaOptions Alinea { get; set; } = new();
}

/// <summary>Where ALINEA's target occupancy comes from.</summary>
public enum AlineaSetPoint
{
    /// <summary>The value of OccupancyPercent.</summary>
    Fixed,

    /// <summary>The occupancy at capacity in the IDM's fundamental diagram, for the share of CAVs seen so far.</summary>
    FundamentalDiagram,
}

/// <summary>Settings of ALINEA. The defaults are those in the appendix of Zhu et al. (2024).</summary>
public sealed class AlineaOptions
{
    /// <summary>Where the target occupancy comes from.</summary>
    public AlineaSetPoint SetPoint { get; set; } = AlineaSetPoint.Fixed;

    /// <summary>The fixed target occupancy.</summary>
    [Range(1.0, 100.0)]
    public double OccupancyPercent { get; set; } = 28;

    /// <summary>Change of the metering rate for each percentage point of occupancy off the target.</summary>
    [Range(0.0, 2000.0)]
    public double GainVehPerHour { get; set; } = 70;

    /// <summary>Time between updates of the rate.</summary>
    [Range(1.0, 3600.0)]
    public double PeriodSeconds { get; set; } = 60;

    /// <summary>Length of the signal's cycle.</summary>
    [Range(4.0, 600.0)]
    public double CycleSeconds { get; set; } = 90;

    /// <summary>The ramp's flow under a steady green.</summary>
    [Range(100.0, 4000.0)]
    public double SaturationVehPerHour { get; set; } = 1800;

    /// <summary>The least share of the cycle that is green.</summary>
    [Range(0.01, 1.0)]
    public double MinGreenShare { get; set; } = 0.1;
}
