namespace MergeTraci.Papers.Hierarchical;

/// <summary>The results in section V of Chen et al. (2020). Scenarios count from 1, and a rank is the ramp vehicle's place in the final order.</summary>
internal static class PublishedMerges
{
    public const int FifoRank = 4;

    /// <summary>The scenario of Figures 4 and 5.</summary>
    public const int Plotted = 2;

    /// <summary>The scenarios of Figure 3: the ramp vehicle enters beside a mainline vehicle, at its speed.</summary>
    public static readonly int[] Alongside = [5, 11, 17, 23];

    public static readonly (int Scenario, int Rank, double Adaptation, double Seconds)[] MergingTimes =
    [
        (2, FifoRank, 0, 9.9), (2, 5, 0, 9.1), (2, 5, 0.5, 9.1), (25, FifoRank, 0, 9.6), (25, 5, 0.5, 8.2), (25, 5, 1, 8.3),
    ];

    /// <summary>The rank, and the speed-adaptation instants that the paper gives as equally good.</summary>
    public static (int Rank, double[] Adaptations) Decision(int scenario) => scenario switch
    {
        2 => (5, [0, 0.5]),
        25 => (5, [0.5, 1]),
        _ => (Alongside.Contains(scenario) ? 3 : FifoRank, [0]),
    };
}
