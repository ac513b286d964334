using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "hierarchical" and "fifo".</summary>
    [UsedBy("hierarchical", "fifo")]
    public HierarchicalOptions Hierarchical { get; set; } = new();
}

/// <summary>
/// Settings of the hierarchical method and its first-in-first-out benchmark. The defaults are those of Chen et al. (2020).
/// The desired time gap, the standstill gap and the bounds on acceleration are those of Drivers.Cav.
/// </summary>
public sealed class HierarchicalOptions
{
    /// <summary>Distance before the merge point at which a ramp vehicle gets its place in the merging order, at most the length of the shorter road.</summary>
    [Range(0.0, 2000.0)]
    public double ControlZoneMetres { get; set; } = 62;

    /// <summary>How far before the control zone the outer lane's vehicles come under control.</summary>
    [Range(100.0, 2000.0)]
    public double ApproachMetres { get; set; } = 250;

    /// <summary>How far after the acceleration lane they drive by themselves again.</summary>
    [Range(50.0, 2000.0)]
    public double ReleaseMetres { get; set; } = 200;

    /// <summary>The time gap that a lane change needs at the end of the acceleration lane. It must be below Drivers.Cav.HeadwaySeconds.</summary>
    [Range(0.0, 5.0)]
    public double MinTimeGapSeconds { get; set; } = 0.25;

    /// <summary>Duration of a lane change. The vehicle crosses the lane line halfway through.</summary>
    [Range(0.5, 10.0)]
    public double LaneChangeSeconds { get; set; } = 5;

    /// <summary>The decision-maker's time step, which is also the spacing of the speed-adaptation instants that it tries.</summary>
    [Range(0.1, 1.0)]
    public double DecisionStepSeconds { get; set; } = 0.5;

    /// <summary>How far ahead the decision-maker looks.</summary>
    [Range(10.0, 600.0)]
    public double DecisionHorizonSeconds { get; set; } = 120;

    /// <summary>The latest speed-adaptation instant that the decision-maker tries.</summary>
    [Range(0.0, 30.0)]
    public double LatestAdaptationSeconds { get; set; } = 4;

    /// <summary>The decision-maker's gain on the gap error, in 1/s²: D1.</summary>
    [Range(0.01, 2.0)]
    public double GapGain { get; set; } = 0.2;

    /// <summary>Its gain on the speed difference, in 1/s: D2.</summary>
    [Range(0.0, 2.0)]
    public double SpeedGain { get; set; } = 0.7;

    /// <summary>Its gain on the acceleration of the vehicle ahead: D3.</summary>
    [Range(0.0, 1.0)]
    public double AccelerationGain { get; set; } = 0.8;

    /// <summary>Its gain on the shortfall from the speed limit when cruising, in 1/s: D4.</summary>
    [Range(0.01, 2.0)]
    public double CruiseGain { get; set; } = 1;

    /// <summary>How far ahead the model predictive controller plans. It must cover LaneChangeSeconds.</summary>
    [Range(2.0, 12.0)]
    public double HorizonSeconds { get; set; } = 6;

    /// <summary>Its weight on the squared gap error: c1.</summary>
    [Range(0.01, 10.0)]
    public double GapWeight { get; set; } = 0.1;

    /// <summary>Its weight on the squared speed difference: c2.</summary>
    [Range(0.01, 10.0)]
    public double SpeedWeight { get; set; } = 0.5;

    /// <summary>Its weight on the squared acceleration: c3.</summary>
    [Range(0.01, 10.0)]
    public double AccelerationWeight { get; set; } = 0.5;

    /// <summary>Its weight on the squared gap error at the horizon: c4.</summary>
    [Range(0.0, 10.0)]
    public double FinalGapWeight { get; set; } = 0.1;

    /// <summary>Its weight on the squared speed difference at the horizon: c5.</summary>
    [Range(0.0, 10.0)]
    public double FinalSpeedWeight { get; set; } = 0.1;

    /// <summary>The most followers that are optimised together. A longer chain is split, and each part follows the plan of the part ahead.</summary>
    [Range(1, 10)]
    public int PlatoonFollowers { get; set; } = 5;
}
