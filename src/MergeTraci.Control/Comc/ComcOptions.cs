using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "comc".</summary>
    [UsedBy("comc")]
    public ComcOptions Comc { get; set; } = new();
}

/// <summary>Settings of CoMC. The defaults are Table 2 of Zhu, Tasic and Qu (2022).</summary>
public sealed class ComcOptions
{
    /// <summary>"tables" takes the following headway in Eq. 7 and a fitted capacity in Eq. 16, which give the paper's plans; "text" takes the mean headway and Eq. 11's capacity, as printed.</summary>
    public PaperReading Reading { get; set; } = PaperReading.Tables;

    /// <summary>Pins the platoon size. With SpeedKmh pinned too, the plan is used even where the mainline cannot recover between cycles.</summary>
    [Range(1, 100)]
    public int? PlatoonSize { get; set; }

    /// <summary>Pins the cooperative speed.</summary>
    [Range(10.0, 200.0)]
    public double? SpeedKmh { get; set; }

    /// <summary>Weight of the mainline's delay in the cost. The ramp's is the rest to 1.</summary>
    [Range(0.0, 1.0)]
    public double MainlineWeight { get; set; } = 0.5;

    /// <summary>The share of the inner lane's spare capacity that vehicles from the outer lane are expected to take: the paper's rho.</summary>
    [Range(0.0, 1.0)]
    public double LaneChangeShare { get; set; } = 0.5;

    /// <summary>Capacity of the inner lane. By default the reading decides.</summary>
    [Range(500.0, 10_000.0)]
    public double? InnerLaneCapacityVehPerHour { get; set; }

    /// <summary>How far after the merge point the slowed traffic is taken to stay slow: the paper's d'.</summary>
    [Range(0.0, 5000.0)]
    public double InfluenceMetres { get; set; } = 457.2;

    /// <summary>The lowest cooperative speed.</summary>
    [Range(10.0, 200.0)]
    public double CriticalSpeedKmh { get; set; } = 75;

    /// <summary>The greatest acceleration that a plan may ask of a platoon.</summary>
    [Range(0.1, 5.0)]
    public double RampAccelerationMps2 { get; set; } = 2.75;

    /// <summary>Braking towards the waiting position.</summary>
    [Range(0.5, 3.0)]
    public double BrakingMps2 { get; set; } = 2.75;

    /// <summary>The greatest platoon size.</summary>
    [Range(1, 100)]
    public int MaxPlatoonSize { get; set; } = 20;

    /// <summary>The gap at a standstill in the plan's headways: Wiedemann 99's CC0.</summary>
    [Range(0.1, 10.0)]
    public double StandstillGapMetres { get; set; } = 1.5;

    /// <summary>The time gap in the plan's headways: Wiedemann 99's CC1.</summary>
    [Range(0.2, 5.0)]
    public double TimeGapSeconds { get; set; } = 0.9;

    /// <summary>The vehicle length in the plan's headways.</summary>
    [Range(2.0, 25.0)]
    public double VehicleLengthMetres { get; set; } = 4.37;

    /// <summary>A platoon whose leader has waited this long leaves short.</summary>
    [Range(1.0, 3600.0)]
    public double MaxWaitSeconds { get; set; } = 180;
}
