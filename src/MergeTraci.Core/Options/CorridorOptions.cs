namespace MergeTraci.Core;

/// <summary>Further on-ramps, and exits, on the road that the section Site describes. Positions are metres from the first merge point.</summary>
public sealed class CorridorOptions
{
    /// <summary>The merge point of each on-ramp, from upstream to downstream. The first is 0. Without any, the road has one merge.</summary>
    public IReadOnlyList<double> MergeMetres { get; set; } = [];

    /// <summary>The length of each on-ramp before its merge point. Without any, each has Site.RampMetres.</summary>
    public IReadOnlyList<double> RampMetres { get; set; } = [];

    /// <summary>The flow of each on-ramp, as a multiple of the ramp flow under Demand. Without any, each has that flow.</summary>
    [UnusedWhen(Circumstance.RampFlowsCounted)]
    public IReadOnlyList<double> RampFlowFactors { get; set; } = [];

    /// <summary>Where each exit leaves the outer lane. It lies between two merges.</summary>
    public IReadOnlyList<double> ExitMetres { get; set; } = [];

    /// <summary>The share of the passing vehicles that takes each exit, from 0 to 1.</summary>
    public IReadOnlyList<double> ExitShares { get; set; } = [];
}
