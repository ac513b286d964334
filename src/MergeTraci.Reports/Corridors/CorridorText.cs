using MergeTraci.Core;
using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>What a corridor's summary says of each merge, for the console and for reports.</summary>
internal static class CorridorText
{
    public static readonly string[] Headers =
        ["Merge", "At (km)", "Red (s)", "Ramp vehicles", "Mean wait (s)", "95th (s)", "Longest (s)", "Spillback (s)", "Flow (veh/h)", "Speed (km/h)"];

    public static string[][] Rows(IReadOnlyList<MergeSummary> merges) =>
    [
        .. merges.Select(merge => (string[])
        [
            merge.Id,
            Number(merge.PositionMetres / 1000, 1) + (merge.Mainline > 0 ? Invariant($" on mainline {merge.Mainline + 1}") : ""),
            merge.LeftAlone is not null ? "left alone" : Number(merge.RedSeconds, 0),
            Number(merge.RampVehicles, 0),
            Number(merge.MeanRampWaitSeconds, 1),
            Number(merge.RampWait.Percentile95Seconds, 0),
            Number(merge.RampWait.LongestSeconds, 0),
            Number(merge.RampWait.SpillbackSeconds, 0),
            Number(merge.ThroughputVehPerHour, 0),
            Number(merge.ApproachSpeedKmh, 0),
        ]),
    ];

    public static IEnumerable<Exhibit> Exhibits(IReadOnlyList<MergeSummary> merges) =>
    [
        new PlainTable
        {
            Title = "Merges", Headers = Headers, Rows = Rows(merges),
            Caption = "Red is the time for which the controller held the signal at red. A wait is a ramp vehicle's delay until it is on the mainline. "
                + "Spillback is the time with a queue beyond the ramp. The flow is that after the merge, and the speed that before it.",
        },
        new Figure
        {
            Name = "ramp-waits",
            Title = "How the waiting is shared",
            Panels = [WaitsPanel(WithTraffic(merges) is { Length: > 0 } used ? used : merges), LorenzPanel(merges)],
            Aspect = 0.4,
            Caption = "Below, the ramps are in the order of their mean waits. The nearer their line is to the dashed one, the more evenly the waiting is shared.",
        },
    ];

    public static IEnumerable<string> Headlines(RunSummary run)
    {
        var merges = run.Merges!;
        var used = WithTraffic(merges);
        var metered = used.Count(merge => merge.RedSeconds > 0);
        yield return Invariant($"The total delay is {Number(run.TotalDelaySeconds, 1)} s a vehicle. The controller metered {metered} of the {used.Length} ramps with traffic.");
        if (run.RampWaitGini is { } gini && merges.MaxBy(merge => merge.MeanRampWaitSeconds) is { } worst)
        {
            yield return Invariant(
                $"The mean wait is longest on ramp {worst.Id}, at {Number(worst.MeanRampWaitSeconds, 0)} s. The Gini coefficient of the ramps' waits is {gini:0.00}, where 0 is even and 1 is all on one ramp.");
        }
    }

    private static MergeSummary[] WithTraffic(IReadOnlyList<MergeSummary> merges) => [.. merges.Where(merge => merge.RampVehicles > 0)];

    private static Panel WaitsPanel(IReadOnlyList<MergeSummary> merges) => new(
        null,
        new Axis("Ramp") { Categories = [.. merges.Select(merge => merge.Id)] },
        new Axis("Wait (s)", Min: 0),
        [
            new Bars("Mean", [.. merges.Select(merge => merge.MeanRampWaitSeconds ?? double.NaN)], Ink.Blue),
            new Bars("95th percentile", [.. merges.Select(merge => merge.RampWait.Percentile95Seconds ?? double.NaN)], Ink.Orange),
            new Bars("Longest", [.. merges.Select(merge => merge.RampWait.LongestSeconds ?? double.NaN)], Ink.Vermilion),
        ]);

    private static Panel LorenzPanel(IReadOnlyList<MergeSummary> merges)
    {
        var ordered = merges.OrderBy(merge => merge.MeanRampWaitSeconds).ToArray();
        return new Panel(null, new Axis("Share of the ramps' vehicles (%)", 0, 100), new Axis("Share of the waiting (%)", 0, 100),
        [
            new Series("Even", [0, 100], [0, 100], SeriesStyle.Dashed, Ink.Grey),
            new Series("This run", Cumulated(merge => merge.RampVehicles), Cumulated(merge => merge.RampVehicles * merge.MeanRampWaitSeconds ?? 0), SeriesStyle.LineAndPoints, Ink.Green),
        ]);

        double[] Cumulated(Func<MergeSummary, double> value) => [.. Enumerable.Range(0, ordered.Length + 1).Select(count => 100 * ordered[..count].Sum(value) / ordered.Sum(value))];
    }

    private static string Number(double? value, int decimals) => value is { } number ? Measured.Exact(number).Format(decimals) : "-";
}
