using System.ComponentModel.DataAnnotations;
using MergeTraci.Control.SingleFile;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "virtual-platoon".</summary>
    [UsedBy("virtual-platoon")]
    public VirtualPlatoonOptions VirtualPlatoon { get; set; } = new();
}

/// <summary>Settings of the virtual platoon. The defaults are tuned on the scenario field.</summary>
public sealed class VirtualPlatoonOptions : IFileOptions
{
    /// <summary>Length of the control zone on the mainline, up to where vehicles may first merge. On the ramp it takes as long to drive.</summary>
    [Range(20.0, 5000.0)]
    public double ZoneMetres { get; set; } = 1200;

    /// <summary>How far past the zone's end a CAV stays under control.</summary>
    [Range(0.0, 5000.0)]
    public double ReleaseMetres { get; set; } = 5000;

    /// <summary>A CAV's time gap behind another CAV.</summary>
    [Range(0.5, 5.0)]
    public double TimeGapSeconds { get; set; } = 0.81;

    /// <summary>A CAV's time gap behind a human driver, unless its own (Drivers.Cav.HeadwaySeconds) is shorter.</summary>
    [Range(0.5, 5.0)]
    public double HumanTimeGapSeconds { get; set; } = 0.86;

    /// <summary>The hardest that a CAV brakes for anything but its own leader. Where that is not enough to let a vehicle in, it drives past.</summary>
    [Range(0.1, 5.0)]
    public double YieldBrakingMps2 { get; set; } = 2.4;

    /// <summary>Whether exact commands may bring a CAV closer to its leader than it drives by itself. If not, every command is guarded.</summary>
    public bool FollowClosely { get; set; } = true;

    /// <summary>Whether CAVs of the fleet cacc change lane to follow one another.</summary>
    public bool FormPlatoons { get; set; } = true;

    /// <summary>With a value, ramp CAVs are slowed only on this last share of the ramp, so that no queue forms on the road that feeds it.</summary>
    [Range(0.0, 1.0)]
    public double? RampZoneShare { get; set; }

    /// <summary>Acceleration, in m/s², for each metre by which the gap is too long.</summary>
    [Range(0.001, 5.0)]
    public double GapGain { get; set; } = 0.18;

    /// <summary>Acceleration, in m/s², for each m/s by which the vehicle ahead is faster.</summary>
    [Range(0.0, 5.0)]
    public double SpeedGain { get; set; } = 1.5;

    /// <summary>The share that a CAV takes over of the acceleration of a CAV ahead.</summary>
    [Range(0.0, 1.0)]
    public double AccelerationGain { get; set; } = 0.16;
}
