namespace MergeTraci.Core;

/// <summary>The part of a corridor's result that belongs to one merge. A member means what it does in <see cref="RunSummary"/>.</summary>
public sealed record MergeSummary
{
    /// <inheritdoc cref="MergePlace.Id"/>
    public required string Id { get; init; }

    /// <inheritdoc cref="MergePlace.Mainline"/>
    public required int Mainline { get; init; }

    /// <inheritdoc cref="MergePlace.PositionMetres"/>
    public required double PositionMetres { get; init; }

    /// <summary>Why the controller left it alone. Null if it did not.</summary>
    public string? LeftAlone { get; init; }

    /// <summary>The time after the warm-up for which the controller held the ramp's signal at red. Null where the ramp has no signal.</summary>
    public double? RedSeconds { get; init; }

    /// <summary>The ramp's vehicles that were due after the warm-up: those behind its waits.</summary>
    public required int RampVehicles { get; init; }

    /// <summary>Their mean wait. Null if there were none.</summary>
    public double? MeanRampWaitSeconds { get; init; }

    /// <inheritdoc cref="RunSummary.RampWait"/>
    public required RampWaits RampWait { get; init; }

    /// <inheritdoc cref="RunSummary.DelaySeconds"/>
    public required Delays DelaySeconds { get; init; }

    /// <inheritdoc cref="RunSummary.ThroughputVehPerHour"/>
    public double? ThroughputVehPerHour { get; init; }

    /// <inheritdoc cref="RunSummary.ApproachSpeedKmh"/>
    public double? ApproachSpeedKmh { get; init; }

    /// <summary>The risk on its section, and the uses of its lock-up rule. Collisions and teleports are counted for the whole road only, and are 0 here.</summary>
    public required SafetyMeasures Safety { get; init; }

    /// <inheritdoc cref="RunSummary.FuelLitres"/>
    public required double FuelLitres { get; init; }

    /// <inheritdoc cref="RunSummary.Cycles"/>
    public required CycleCounts Cycles { get; init; }

    /// <inheritdoc cref="RunSummary.ControllerMeasures"/>
    public IReadOnlyDictionary<string, double>? ControllerMeasures { get; init; }

    /// <summary>Its section, which is cut short where that of a neighbour begins.</summary>
    public required MeasuredSection Section { get; init; }

    /// <summary>Facts about this merge, such as its controller's plan.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
