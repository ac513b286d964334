using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "metanet-mpc".</summary>
    [UsedBy("metanet-mpc")]
    public MetanetMpcOptions MetanetMpc { get; set; } = new();
}

/// <summary>Settings of model predictive control on METANET. The defaults are tuned on the scenario corridor.</summary>
public sealed class MetanetMpcOptions
{
    /// <summary>The model's density at capacity, on each lane.</summary>
    [Range(10.0, 80.0)]
    public double CriticalDensityVehPerKm { get; set; } = 22;

    /// <summary>The exponent of the model's speed-density curve.</summary>
    [Range(1.0, 6.0)]
    public double Exponent { get; set; } = 3.7;

    /// <summary>How much merging vehicles slow the mainline in the model: its δ.</summary>
    [Range(0.0, 10.0)]
    public double MergingFactor { get; set; } = 3;

    /// <summary>How far ahead it plans.</summary>
    [Range(60.0, 3600.0)]
    public double HorizonSeconds { get; set; } = 540;

    /// <summary>For how many periods the plan has values of its own. The last ones hold to the horizon.</summary>
    [Range(1, 20)]
    public int Moves { get; set; } = 3;

    /// <summary>The cost, in vehicle-hours, of a squared change of a rate or a limit by its whole range.</summary>
    [Range(0.0, 100.0)]
    public double ChangeWeight { get; set; } = 1.2;

    /// <summary>Whether it plans speed limits too.</summary>
    public bool UsesSpeedLimits { get; set; } = true;

    /// <summary>The meters.</summary>
    public MeterOptions Meter { get; set; } = new() { PeriodSeconds = 60, MinRateVehPerHour = 440, MaxRateVehPerHour = 1400, StorageShare = 0.82 };
}
