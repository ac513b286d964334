using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>A study of capacity in words and tables, the same for the page and the console.</summary>
internal static class CapacityText
{
    public const string VerdictRule =
        "Means over the seeds that have the measure; ± is half the 95% interval. A mean outside the field range is \"inconclusive\" if its interval reaches into it.";

    private const string None = "-";

    public static string Title(CapacityResult result) => $"Capacity of {result.Scenario} under {result.Controller}";

    public static string Demand(RisingDemand demand) => Invariant(
        $"{demand.FromVehPerHour:0} to {demand.ToVehPerHour:0} veh/h on each mainline lane, rising over {demand.RiseMinutes} min of a run of {demand.DurationSeconds / 60:0.#} min; ")
        + Invariant($"{demand.RampVehPerHour:0} veh/h on the ramp; {100 * demand.CavShare:0.#}% CAVs");

    public static IReadOnlyList<string> Headlines(CapacityResult result) =>
    [
        Invariant($"The merge broke down in {result.Runs.Count(run => run.Outcome is RunOutcome.Breakdown or RunOutcome.EarlyBreakdown)} of {result.Runs.Count} runs.") + Median(result),
        .. result.Measures.Where(figure => figure.WhyNot is not null).GroupBy(figure => figure.WhyNot)
            .Select(same => $"Not measured, because {same.Key}: {string.Join("; ", same.Select(figure => Name(figure).ToLowerInvariant()))}."),
    ];

    public static PlainTable Comparison(CapacityResult result) => new()
    {
        Title = "Beside real merges",
        Caption = VerdictRule,
        Headers = ["Measure", "Ours", "Seeds", "Field", "Verdict"],
        Rows =
        [
            .. result.Measures.Select(figure => (string[])
            [
                Label(figure),
                figure.Value?.Format(Known(figure)?.Decimals ?? 1) ?? None,
                Invariant($"{figure.Value?.Count ?? 0}"),
                figure.FieldLow == 0 ? Invariant($"under {figure.FieldHigh}") : Invariant($"{figure.FieldLow} to {figure.FieldHigh}"),
                Word(figure.Verdict),
            ]),
            Incidents("Collisions", result.Collisions, result),
            Incidents("Teleports", result.Teleports, result),
            Incidents("Interventions", result.Interventions, result),
        ],
    };

    public static PlainTable Seeds(CapacityResult result) => new()
    {
        Title = "Each seed",
        Caption = "Flows are veh/h a lane, and speeds km/h. Incidents are collisions, teleports and interventions.",
        Headers = ["Seed", "Outcome", "At (min)", "Flow before", "Discharge", "Over (min)", "Drop (%)", "Queue speed", "Wave speed", "Merge at (%)", "Stop in queue (%)", "Incidents"],
        Rows =
        [
            .. result.Runs.Select(run => (string[])
            [
                Number(run.Seed, 0),
                Word(run.Outcome),
                Number(run.BreakdownSeconds / 60, 1),
                Number(run.BreakdownFlowVehPerHour, 0),
                Number(run.DischargeVehPerHour, 0),
                Number(run.QueueSeconds / 60, 1),
                Number(run.DropPercent, 1),
                Number(run.QueueSpeedKmh, 1),
                Number(run.Waves?.SpeedKmh, 1),
                Number(run.FreeMergePercent, 1),
                Number(run.QueueStopPercent, 1),
                Invariant($"{run.Collisions}/{run.Teleports}/{run.Interventions}"),
            ]),
        ],
    };

    private static string Median(CapacityResult result) => result.MedianCapacity switch
    {
        { } median => Invariant($" Breakdown within an interval is as likely as not at {median.VehPerHour:0} veh/h a lane (95% interval: {Bound(median.Low)} to {Bound(median.High)})."),
        null when result.BreakdownCurve is [.., var last] => Invariant($" Its probability reaches only {last.Probability:0.00}, at {last.FlowVehPerHour:0} veh/h a lane."),
        null => "",
    };

    private static string Bound(double? flow) => flow is null ? "unknown" : Number(flow, 0);

    private static string[] Incidents(string name, int count, CapacityResult result) =>
        [$"{name}, in all", Number(count, 0), Number(result.Runs.Count, 0), "none", Word(count == 0 ? FieldVerdict.Within : FieldVerdict.Outside)];

    private static FieldMeasure? Known(FieldFigure figure) => FieldMeasure.All.FirstOrDefault(measure => measure.Key == figure.Measure);

    private static string Label(FieldFigure figure) => Known(figure)?.Label ?? figure.Measure;

    private static string Name(FieldFigure figure) => Label(figure).Split(" (")[0];

    private static string Number(double? value, int decimals) => value is { } number ? Measured.Exact(number).Format(decimals) : None;

    private static string Word(FieldVerdict verdict) => verdict switch
    {
        FieldVerdict.Within => "within",
        FieldVerdict.Inconclusive => "inconclusive",
        FieldVerdict.Outside => "OUTSIDE",
        _ => "not measured",
    };

    private static string Word(RunOutcome outcome) => outcome switch
    {
        RunOutcome.Breakdown => "breakdown",
        RunOutcome.EarlyBreakdown => "early breakdown",
        RunOutcome.SpillBack => "spill-back",
        _ => "no breakdown",
    };
}
