using MergeTraci.Core;

namespace MergeTraci.Papers.MComc;

/// <summary>One of the paper's scenarios: veh/h on a mainline lane, veh/h on the ramp, and the share of CAVs.</summary>
internal readonly record struct Case(int Mainline, int Ramp, double Cav)
{
    /// <summary>As the paper names it: "2000-500-0.7".</summary>
    public string Name => FormattableString.Invariant($"{Mainline}-{Ramp}-{Cav}");
}

/// <summary>Tables 4, 5, 7 and A.1 of Zhu et al. (2024).</summary>
internal static class PublishedTables
{
    /// <summary>Table 4: the least platoon size and the cooperative speed in km/h. Null is the paper's "N/A".</summary>
    public static IReadOnlyDictionary<Case, (int Size, double SpeedKmh)?> Plans { get; } = new OrderedDictionary<Case, (int, double)?>
    {
        [new(1800, 500, 0.3)] = (6, 75.5),
        [new(1800, 500, 0.5)] = (6, 84.0),
        [new(1800, 500, 0.7)] = (6, 88.2),
        [new(1800, 500, 0.9)] = (6, 92.0),
        [new(1800, 600, 0.3)] = null,
        [new(1800, 600, 0.5)] = (10, 76.5),
        [new(1800, 600, 0.7)] = (8, 83.3),
        [new(1800, 600, 0.9)] = (7, 89.0),
        [new(1800, 700, 0.3)] = null,
        [new(1800, 700, 0.5)] = null,
        [new(1800, 700, 0.7)] = (12, 75.7),
        [new(1800, 700, 0.9)] = (9, 82.2),
        [new(2000, 500, 0.3)] = (15, 75.0),
        [new(2000, 500, 0.5)] = (7, 75.2),
        [new(2000, 500, 0.7)] = (7, 87.1),
        [new(2000, 500, 0.9)] = (6, 91.8),
        [new(2000, 600, 0.3)] = null,
        [new(2000, 600, 0.5)] = (19, 75.1),
        [new(2000, 600, 0.7)] = (9, 75.9),
        [new(2000, 600, 0.9)] = (8, 86.2),
        [new(2000, 700, 0.3)] = null,
        [new(2000, 700, 0.5)] = null,
        [new(2000, 700, 0.7)] = (19, 75.0),
        [new(2000, 700, 0.9)] = (10, 75.7),
    };

    /// <summary>Table 5: overall, mainline and ramp delay in seconds without and with M-CoMC, and the change in percent.</summary>
    public static IReadOnlyDictionary<Case, (Delays Base, Delays Controlled, Delays Change)> Delay { get; } = new OrderedDictionary<Case, (Delays, Delays, Delays)>
    {
        [new(1800, 500, 0.3)] = (new(215.2, 265.2, 67.4), new(22.0, 11.0, 61.2), new(-89.8, -95.8, -9.2)),
        [new(1800, 500, 0.5)] = (new(179.9, 215.7, 63.6), new(16.2, 7.1, 49.3), new(-91.0, -96.7, -22.6)),
        [new(1800, 500, 0.7)] = (new(81.3, 75.5, 102.4), new(11.2, 4.6, 35.0), new(-86.3, -94.0, -65.9)),
        [new(1800, 500, 0.9)] = (new(38.4, 28.8, 74.0), new(8.4, 2.8, 28.5), new(-78.2, -90.4, -61.4)),
        [new(1800, 600, 0.5)] = (new(194.7, 249.1, 56.7), new(20.6, 9.0, 55.7), new(-89.4, -96.4, -1.8)),
        [new(1800, 600, 0.7)] = (new(183.8, 235.4, 55.6), new(14.4, 5.8, 40.0), new(-92.2, -97.6, -28.0)),
        [new(1800, 600, 0.9)] = (new(167.1, 208.6, 63.8), new(10.0, 3.4, 29.7), new(-94.0, -98.4, -53.4)),
        [new(1800, 700, 0.7)] = (new(179.8, 238.2, 52.8), new(19.2, 7.9, 48.1), new(-89.3, -96.7, -8.9)),
        [new(1800, 700, 0.9)] = (new(207.0, 264.3, 86.5), new(12.8, 4.8, 33.2), new(-93.8, -98.2, -61.6)),
        [new(2000, 500, 0.3)] = (new(235.2, 291.0, 68.4), new(33.8, 15.8, 105.6), new(-85.6, -94.6, 54.3)),
        [new(2000, 500, 0.5)] = (new(198.0, 239.8, 60.4), new(19.2, 10.4, 53.2), new(-90.3, -95.7, -11.9)),
        [new(2000, 500, 0.7)] = (new(163.1, 145.7, 297.0), new(13.8, 6.3, 42.8), new(-91.5, -95.7, -85.6)),
        [new(2000, 500, 0.9)] = (new(98.0, 70.2, 204.8), new(9.0, 3.6, 29.8), new(-90.8, -94.9, -85.4)),
        [new(2000, 600, 0.5)] = (new(233.1, 305.3, 53.7), new(31.4, 14.3, 90.7), new(-86.5, -95.3, 68.9)),
        [new(2000, 600, 0.7)] = (new(210.9, 267.1, 53.8), new(16.4, 8.4, 43.5), new(-92.2, -96.8, -19.2)),
        [new(2000, 600, 0.9)] = (new(188.5, 236.8, 57.6), new(11.6, 4.9, 34.3), new(-93.9, -97.9, -40.5)),
        [new(2000, 700, 0.7)] = (new(223.1, 302.8, 50.3), new(27.6, 11.7, 74.7), new(-87.6, -96.1, 48.6)),
        [new(2000, 700, 0.9)] = (new(251.0, 356.8, 41.9), new(14.6, 6.8, 37.5), new(-94.2, -98.1, -10.4)),
    };

    /// <summary>Table 7, in seconds per hour, without and with M-CoMC. Its two TET columns are read as its text reads them: low risk first.</summary>
    public static IReadOnlyDictionary<Case, (RiskLevels Base, RiskLevels Controlled)> Risk { get; } = new OrderedDictionary<Case, (RiskLevels, RiskLevels)>
    {
        [new(2000, 500, 0.3)] = (new(38_231.0, 5784.0, 1398.3, 810.5, 1014.3), new(0, 0, 0, 0, 0)),
        [new(2000, 500, 0.5)] = (new(28_333.6, 4119.2, 1321.8, 546.6, 587.0), new(5.0, 0, 1.0, 0, 0)),
        [new(2000, 500, 0.7)] = (new(13_155.0, 3894.4, 1464.4, 876.8, 428.0), new(0.5, 0, 0, 0, 0)),
        [new(2000, 500, 0.9)] = (new(2000.2, 942.6, 543.4, 274.8, 117.4), new(0, 0, 0, 0, 0)),
        [new(2000, 600, 0.5)] = (new(30_804.0, 4599.0, 1342.0, 581.5, 703.5), new(1.5, 0, 0.5, 0, 0)),
        [new(2000, 600, 0.7)] = (new(19_118.5, 4411.3, 1569.8, 626.5, 389.0), new(2.5, 0, 1.0, 0, 0)),
        [new(2000, 600, 0.9)] = (new(5334.6, 2473.8, 1194.8, 540.8, 95.4), new(0, 0, 0, 0, 0)),
        [new(2000, 700, 0.7)] = (new(21_719.4, 4896.8, 1601.8, 653.6, 478.0), new(0, 0, 0, 0, 0)),
        [new(2000, 700, 0.9)] = (new(7023.6, 3325.0, 1537.6, 690.6, 129.6), new(1.5, 0, 0, 0, 0)),
    };

    /// <summary>Table A.1: delays in seconds under ALINEA.</summary>
    public static IReadOnlyDictionary<Case, Delays> Alinea { get; } = new OrderedDictionary<Case, Delays>
    {
        [new(2000, 500, 0.5)] = new(111.56, 106.4, 131.33),
        [new(2000, 500, 0.7)] = new(91.41, 62.25, 210.51),
        [new(2000, 600, 0.5)] = new(127.36, 108.43, 221.79),
        [new(2000, 600, 0.7)] = new(69.45, 43.89, 162.92),
        [new(2000, 600, 0.9)] = new(58.16, 43.46, 120.50),
    };
}
