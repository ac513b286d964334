namespace MergeTraci.Papers.Spatiotemporal;

/// <summary>A pair of flows in veh/h.</summary>
internal readonly record struct Flows(int Mainline, int Ramp)
{
    public string Name => FormattableString.Invariant($"{Mainline}/{Ramp}");
}

/// <summary>One measure as published for no control and the two strategies. The paper's percentages all follow from these.</summary>
internal readonly record struct Published(double None, double MainlinePriority, double RampPriority)
{
    public double Of(Treatment treatment) => treatment switch { Treatment.MainlinePriority => MainlinePriority, Treatment.RampPriority => RampPriority, _ => None };

    // Eq. 46-47.
    public double Improvement(Treatment treatment) => 100 * (1 - (Of(treatment) / None));
}

/// <summary>A row of Tables 1, 2 and 4 of Peng et al.: delays in seconds and fuel in litres.</summary>
internal sealed record PublishedRow(Flows Flows, Published MainlineDelay, Published RampDelay, Published Fuel)
{
    public static IReadOnlyList<PublishedRow> All { get; } =
    [
        new(new(800, 200), new(4.44, 0.23, 0.61), new(7.35, 0.15, 0.46), new(15.18, 15.04, 15.13)),
        new(new(800, 300), new(5.01, 0.38, 1.10), new(8.62, 0.31, 0.43), new(16.93, 16.47, 16.30)),
        new(new(800, 500), new(5.99, 0.45, 0.97), new(9.65, 0.33, 0.37), new(19.65, 18.91, 19.17)),
        new(new(1200, 200), new(7.60, 0.26, 0.54), new(8.54, 0.18, 0.45), new(20.93, 20.62, 20.59)),
        new(new(1200, 300), new(8.55, 0.57, 1.19), new(9.66, 0.34, 0.44), new(22.36, 21.77, 21.48)),
        new(new(1200, 500), new(9.45, 0.54, 1.31), new(12.29, 0.44, 0.67), new(25.02, 24.27, 23.80)),
        new(new(1800, 200), new(15.28, 0.54, 0.73), new(11.47, 0.55, 0.71), new(28.56, 28.49, 27.49)),
        new(new(1800, 300), new(18.04, 0.65, 1.24), new(16.43, 0.66, 0.86), new(29.91, 29.64, 28.86)),
        new(new(1800, 500), new(26.98, 0.68, 1.35), new(20.42, 0.59, 0.85), new(34.76, 32.67, 32.95)),
    ];
}
