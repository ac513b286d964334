using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Control;

public sealed partial class ControllerOptions
{
    /// <summary>Settings of "adaptive".</summary>
    [UsedBy("adaptive")]
    public AdaptiveOptions Adaptive { get; set; } = new();
}

/// <summary>Settings of the adaptive controller. The defaults are one set for all roads and demands.</summary>
public sealed class AdaptiveOptions
{
    /// <summary>The first estimate of the merge's capacity, as a share of what the scenario's drivers carry in full lanes.</summary>
    [Range(0.5, 1.5)]
    public double CapacityShare { get; set; } = 0.95;

    /// <summary>The speed to hold at the merge, as a share of the speed at which the drivers' flow is greatest.</summary>
    [Range(0.1, 1.2)]
    public double TargetSpeedShare { get; set; } = 0.77;

    /// <summary>The share of capacity that is held back for each share of the limit by which the merge is too slow.</summary>
    [Range(0.0, 5.0)]
    public double SpeedGain { get; set; } = 1.1;

    /// <summary>Whether the ramp is metered.</summary>
    public bool MeterRamp { get; set; } = true;

    /// <summary>The virtual queue at the merge above which the ramp signal turns red.</summary>
    [Range(0.0, 60.0)]
    public double SignalBacklogSeconds { get; set; } = 3.5;

    /// <summary>How much each vehicle that waits at the signal adds to that threshold.</summary>
    [Range(0.0, 10.0)]
    public double QueueWeightSeconds { get; set; } = 0.03;

    /// <summary>The signal turns green once the ramp holds this share of the cars that could stand on it. A queue grows on until it has started to move.</summary>
    [Range(0.05, 1.0)]
    public double StorageShare { get; set; } = 0.38;

    /// <summary>Whether CAVs pace the mainline.</summary>
    public bool PaceMainline { get; set; } = true;

    /// <summary>The wait that the mainline's vehicles would have at the merge, above which they are slowed down before it.</summary>
    [Range(0.0, 60.0)]
    public double LimitBacklogSeconds { get; set; } = 4;

    /// <summary>The lowest pace near the merge and the lowest limit on the signs, as a share of the mainline's limit.</summary>
    [Range(0.2, 1.0)]
    public double LowestPaceShare { get; set; } = 0.52;

    /// <summary>With under 5% CAVs: the share that the signs take off the limit for each per cent of capacity that is held back. 0 leaves the signs blank.</summary>
    [Range(0.0, 1.0)]
    public double LimitGain { get; set; } = 0.09;

    /// <summary>To absorb waves, a CAV drives little faster than the traffic within this distance ahead. 0 turns that off.</summary>
    [Range(0.0, 3000.0)]
    public double LookAheadMetres { get; set; } = 600;

    /// <summary>The virtual queue above which, in heavy traffic, CAVs absorb waves, form platoons and follow closely.</summary>
    [Range(0.0, 60.0)]
    public double BusyBacklogSeconds { get; set; } = 0.88;

    /// <summary>Whether CAVs of the fleet cacc change lane to follow one another.</summary>
    public bool FormPlatoons { get; set; } = true;

    /// <summary>Whether exact commands may bring a CAV closer to its leader than it drives by itself. They cannot where CAVs have vehicles.</summary>
    public bool FollowClosely { get; set; } = true;

    /// <summary>A CAV's time gap behind another CAV while it follows closely, unless its own is shorter.</summary>
    [Range(0.5, 5.0)]
    public double TimeGapSeconds { get; set; } = 0.6;

    /// <summary>The same behind a human driver.</summary>
    [Range(0.5, 5.0)]
    public double HumanTimeGapSeconds { get; set; } = 1;
}
