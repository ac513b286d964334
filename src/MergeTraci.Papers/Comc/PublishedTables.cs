using MergeTraci.Core;

namespace MergeTraci.Papers.Comc;

internal readonly record struct PublishedPlan(int Size, double SpeedKmh, double DistanceMetres);

/// <summary>A scenario of Table 5, with its delays from Table 6.</summary>
internal sealed record Case(string Name, int Mainline, int Ramp, PublishedPlan Plan, Delays Base, Delays Controlled)
{
    public string Label => FormattableString.Invariant($"{Name} ({Mainline}/{Ramp})");
}

/// <summary>The tables of Zhu, Tasic and Qu (2022).</summary>
internal static class PublishedTables
{
    /// <summary>Tables 5 and 6. Delays are overall, mainline and ramp; each travel time of Table 6 is a delay plus the ideal time.</summary>
    public static IReadOnlyList<Case> Cases { get; } =
    [
        new("1A", 2000, 300, new(4, 98.5, 687), new(3.93, 1.69, 34.15), new(2.63, 1.23, 21.26)),
        new("1B", 2000, 400, new(7, 92.9, 909), new(6.93, 3.42, 41.96), new(4.24, 1.52, 31.49)),
        new("1C", 2000, 500, new(11, 85.4, 1044), new(11.83, 6.90, 51.25), new(6.61, 2.21, 41.85)),
        new("2A", 2200, 300, new(5, 100.0, 934), new(8.49, 4.98, 60.09), new(3.92, 2.21, 29.02)),
        new("2B", 2200, 400, new(8, 90.1, 917), new(17.17, 12.62, 68.93), new(6.23, 3.46, 36.73)),
        new("2C", 2200, 500, new(14, 81.1, 1137), new(78.82, 79.32, 74.54), new(10.72, 5.70, 55.05)),
    ];

    /// <summary>Table 3, by mainline flow at a ramp flow of 500 veh/h, for the mainline weights 0, 0.1 and so on to 1.</summary>
    public static IReadOnlyList<(int Mainline, PublishedPlan[] Plans)> ByWeight { get; } =
    [
        (2000, [.. Enumerable.Repeat(new PublishedPlan(11, 85.4, 1044), 9), new(12, 88.0, 1260), new(13, 89.6, 1458)]),
        (2200, [.. Enumerable.Repeat(new PublishedPlan(14, 81.1, 1136), 8), new(15, 84.8, 1391), new(15, 84.8, 1391), new(16, 86.6, 1593)]),
    ];

    /// <summary>Table 4, at 2,000 and 500 veh/h, for a rho of 0, 0.1 and so on to 1. Null is "no solution".</summary>
    public static IReadOnlyList<PublishedPlan?> ByRho { get; } =
    [
        null, new(17, 80.1, 1331), new(15, 83.5, 1324), new(13, 83.3, 1142), new(12, 85.0, 1120), new(11, 85.4, 1044),
        new(10, 84.9, 930), new(9, 82.9, 781), new(9, 86.1, 878), new(8, 82.8, 692), new(8, 85.5, 765),
    ];

    /// <summary>The two points of Figure 3 that the text gives, at 2,000 veh/h a lane.</summary>
    public static IReadOnlyList<(double Rho, double RampVehPerHour)> GreatestRampFlows { get; } = [(0.2, 551), (0.8, 690)];
}
