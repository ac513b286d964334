using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "mainline-priority" and "ramp-priority".</summary>
    [UsedBy("mainline-priority", "ramp-priority")]
    public SpatiotemporalOptions Spatiotemporal { get; set; } = new();
}

/// <summary>Settings of spatiotemporal cooperative control. The defaults are those of Peng et al.</summary>
public sealed class SpatiotemporalOptions
{
    /// <summary>A ramp vehicle gets its plan this far before the merge point, or where the ramp starts.</summary>
    [Range(20.0, 2000.0)]
    public double PlanningMetres { get; set; } = 200;

    /// <summary>Vehicles keep to their plans until this far after the acceleration lane. Then they widen their gaps and drive by themselves.</summary>
    [Range(50.0, 20_000.0)]
    public double DownstreamMetres { get; set; } = 200;

    /// <summary>Acceleration of a ramp vehicle that meets no conflict. It is raised if the acceleration lane is too short for it.</summary>
    [Range(0.1, 10.0)]
    public double FreeAccelerationMps2 { get; set; } = 2;

    /// <summary>The greatest acceleration that a plan may ask for, whatever the vehicle's own.</summary>
    [Range(0.1, 10.0)]
    public double MaxAccelerationMps2 { get; set; } = 6;

    /// <summary>Positioning error of one vehicle. Every safe distance holds twice this, so raising it widens all planned gaps.</summary>
    [Range(0.02, 20.0)]
    public double PositioningErrorMetres { get; set; } = 0.02;

    /// <summary>Coefficient of adhesion between tyre and road.</summary>
    [Range(0.05, 1.2)]
    public double Adhesion { get; set; } = 0.4;

    /// <summary>Coefficient of road resistance.</summary>
    [Range(0.0, 0.5)]
    public double RoadResistance { get; set; } = 0.11;

    /// <summary>The angle at which a vehicle is taken to merge. It only sizes the safe distance.</summary>
    [Range(0.0, 60.0)]
    public double MergeAngleDegrees { get; set; } = 30;
}
