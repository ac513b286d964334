namespace MergeTraci.Studies;

/// <summary>What a user may choose about a study of capacity, beside its scenario. What is null is found for the scenario.</summary>
internal sealed record CapacityRequest
{
    public const int DefaultSeedCount = 10;

    public int SeedCount { get; init; } = DefaultSeedCount;

    /// <summary>The mainline's first flow, a lane.</summary>
    public double? FromVehPerHour { get; init; }

    /// <summary>Its last.</summary>
    public double? ToVehPerHour { get; init; }

    /// <summary>The speed below which traffic is a queue.</summary>
    public double? ThresholdKmh { get; init; }
}
