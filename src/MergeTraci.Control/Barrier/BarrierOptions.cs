using System.ComponentModel.DataAnnotations;
using MergeTraci.Control.SingleFile;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "barrier".</summary>
    [UsedBy("barrier")]
    public BarrierOptions Barrier { get; set; } = new();
}

/// <summary>Settings of the energy-optimal plan under barrier functions. The defaults are tuned on the scenario field.</summary>
public sealed class BarrierOptions : IFileOptions
{
    /// <summary>Length of the control zone on the mainline, up to where vehicles may first merge. On the ramp it takes as long to drive.</summary>
    [Range(20.0, 5000.0)]
    public double ZoneMetres { get; set; } = 1300;

    /// <summary>How far past the zone's end a CAV stays under control.</summary>
    [Range(0.0, 5000.0)]
    public double ReleaseMetres { get; set; } = 3800;

    /// <summary>A CAV's time gap behind another CAV.</summary>
    [Range(0.5, 5.0)]
    public double TimeGapSeconds { get; set; } = 0.7;

    /// <summary>A CAV's time gap behind a human driver, unless its own (Drivers.Cav.HeadwaySeconds) is shorter.</summary>
    [Range(0.5, 5.0)]
    public double HumanTimeGapSeconds { get; set; } = 0.8;

    /// <summary>The hardest that a CAV brakes for anything but its own leader. Where that is not enough to let a vehicle in, it drives past.</summary>
    [Range(0.1, 5.0)]
    public double YieldBrakingMps2 { get; set; } = 1.1;

    /// <summary>Whether exact commands may bring a CAV closer to its leader than it drives by itself. If not, every command is guarded.</summary>
    public bool FollowClosely { get; set; } = true;

    /// <summary>Whether CAVs of the fleet cacc change lane to follow one another.</summary>
    public bool FormPlatoons { get; set; } = true;

    /// <summary>With a value, ramp CAVs are slowed only on this last share of the ramp, so that no queue forms on the road that feeds it.</summary>
    [Range(0.0, 1.0)]
    public double? RampZoneShare { get; set; }

    /// <summary>The share of its margin over a barrier that a CAV may use up in a second.</summary>
    [Range(0.01, 5.0)]
    public double BarrierGain { get; set; } = 0.2;

    /// <summary>The time gap that the plan sets aside ahead of each human driver.</summary>
    [Range(0.0, 5.0)]
    public double HumanSlotSeconds { get; set; } = 1.6;
}
