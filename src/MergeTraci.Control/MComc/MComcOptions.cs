using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "m-comc".</summary>
    [UsedBy("m-comc")]
    public MComcOptions MComc { get; set; } = new();
}

/// <summary>Settings of M-CoMC. The defaults are Table 3 of Zhu et al. (2024).</summary>
public sealed class MComcOptions
{
    /// <summary>"tables" plans with a ramp acceleration of 1.5 m/s² and a vehicle length of 4.5 m, which give the paper's plans; "text" with the printed 2.75 m/s² and 4.37 m.</summary>
    public PaperReading Reading { get; set; } = PaperReading.Tables;

    /// <summary>Pins the least platoon size. With SpeedKmh pinned too, the plan is used even where it breaks a constraint.</summary>
    [Range(1, 100)]
    public int? PlatoonSize { get; set; }

    /// <summary>Pins the cooperative speed.</summary>
    [Range(10.0, 200.0)]
    public double? SpeedKmh { get; set; }

    /// <summary>Weight of the mainline's delay in the cost.</summary>
    [Range(0.0, 1000.0)]
    public double MainlineWeight { get; set; } = 1;

    /// <summary>Weight of the ramp's delay in the cost.</summary>
    [Range(0.0, 1000.0)]
    public double RampWeight { get; set; } = 1;

    /// <summary>The lowest cooperative speed. FitToRoad may lower the default, but no other value.</summary>
    [Range(10.0, 200.0)]
    public double CriticalSpeedKmh { get; set; } = 75;

    /// <summary>The greatest acceleration that a plan may ask of a platoon. By default the reading decides.</summary>
    [Range(0.1, 5.0)]
    public double? RampAccelerationMps2 { get; set; }

    /// <summary>The vehicle length in the plan's headways. By default the reading decides.</summary>
    [Range(2.0, 25.0)]
    public double? VehicleLengthMetres { get; set; }

    /// <summary>Braking towards the waiting position.</summary>
    [Range(0.5, 3.0)]
    public double BrakingMps2 { get; set; } = 2.75;

    /// <summary>The greatest mean platoon size.</summary>
    [Range(1, 100)]
    public int MaxPlatoonSize { get; set; } = 20;

    /// <summary>The greatest mean distance of the speed change before the merge point.</summary>
    [Range(50.0, 20_000.0)]
    public double MaxDistanceMetres { get; set; } = 1500;

    /// <summary>A platoon whose leader has waited this long leaves short.</summary>
    [Range(1.0, 3600.0)]
    public double MaxWaitSeconds { get; set; } = 180;

    /// <summary>Where the road is too short or too slow for the paper's plan, a run fits the plan to it and notes the changes. With false it is refused.</summary>
    public bool FitToRoad { get; set; } = true;

    /// <summary>Whether traffic is left alone where the road or the demand allows no plan. With false the run is refused, or the last plan is kept.</summary>
    public bool StandsAside { get; set; }
}
