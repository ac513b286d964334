using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Papers.Spatiotemporal;

/// <summary>Tables 1, 2 and 4, and the same delays against baselines with calmer drivers.</summary>
internal sealed class ResultTables(Experiment experiment)
{
    private const string IdealTrajectories = "Vehicles here drive their plans exactly, and a shift of a few metres costs a fraction of a second. The paper does not say what else delays them.";
    private const string UnknownBaseline = "The paper gives no arrival process, step or run length. At 1,800 veh/h this baseline is near or over capacity, where those matter most.";
    private const string RampDefinition = "The paper subtracts 25 s from the time over 400 m, which its own free trajectory covers in 21.9 s. Delay here is against the speed limits, over the whole route.";
    private const string Dawdling = "Eq. 48 charges every small speed gain of a dawdling Krauss driver as acceleration. The published litres are those of nearly steady driving.";

    private static readonly Tolerance ForBaseline = new(1, 0.25), ForStrategy = new(0.3), ForFuel = new(0, 0.1), ForPercent = new(5);

    public static Func<RunSummary, double?> MainlineDelay { get; } = run => run.DelaySeconds.Mainline;

    public static Func<RunSummary, double?> RampDelay { get; } = run => run.DelaySeconds.Ramp;

    /// <summary>Litres in a run of the fitted length, whatever the length of ours.</summary>
    public static Func<RunSummary, double?> Fuel { get; } = run => run.FuelLitres * Experiment.FittedSeconds / run.Section.MeasuredSeconds;

    public IEnumerable<Exhibit> MainlineDelays() => Delays("Table 1", "mainline", row => row.MainlineDelay, MainlineDelay, UnknownBaseline);

    public IEnumerable<Exhibit> RampDelays() => Delays("Table 2", "ramp", row => row.RampDelay, RampDelay, RampDefinition);

    public IEnumerable<Exhibit> Litres() =>
    [
        Values("Table 4: fuel", "l", row => row.Fuel, Fuel, _ => ForFuel, treatment => treatment == Treatment.None ? Dawdling : "The paper gives no run length or entry speeds. Here vehicles enter at their own desired speeds, and reaching the common one takes fuel.") with
        {
            Caption = Invariant($"Litres in {Experiment.FittedSeconds} s. The paper gives no run length; this one was fitted to its mainline-priority column, so that column is no independent check."),
        },
        Improvements("Table 4: fuel saved", row => row.Fuel, Fuel, Dawdling),
    ];

    public PlainTable AgainstCalmDrivers(string what, string unit, Func<RunSummary, double?> measure)
    {
        Treatment[] baselines = [Treatment.NoSpread, Treatment.NoNoise];
        Treatment[] shown = [Treatment.None, .. baselines, Treatment.MainlinePriority];
        return new()
        {
            Title = $"Not in the paper: {what} against calmer drivers",
            Caption = "Without control, first as in the paper, then with every desired speed at the limit, then also without dawdling. The cuts are mainline priority's, paired by seed.",
            Headers = ["Flows", .. shown.Select(treatment => $"{Experiment.Label(treatment)} ({unit})"), "Cut against no spread (%)", "Cut against neither (%)"],
            Rows =
            [
                .. experiment.Rows.Select(row => (string[])
                [
                    row.Flows.Name,
                    .. shown.Select(treatment => experiment.Runs.Mean(row, treatment, measure)?.Format(2) ?? Compared.Absent),
                    .. baselines.Select(baseline => experiment.Runs.Paired(row, baseline, Treatment.MainlinePriority, measure).ReductionPercent?.Format(1) ?? Compared.Absent),
                ]),
            ],
        };
    }

    public PlainTable Safety() => new()
    {
        Title = "Not in the paper: incidents and conflict severity",
        Caption = "Counts over all runs. Severity is Eq. 5-9, and a conflict is severe above (0.3 g)². It sees only differences in speed, so the strategies' gaps of under a metre do not show in it.",
        Headers = ["Treatment", "Collisions", "Teleports", "Lock-up interventions", "Severe conflicts (veh-s/h)", "Peak severity (m²/s⁴)"],
        Rows = [.. Enum.GetValues<Treatment>().Select(SafetyRow)],
    };

    private string[] SafetyRow(Treatment treatment)
    {
        var runs = experiment.Rows.SelectMany(row => experiment.Runs.Runs(row, treatment)).Select(run => run.Summary?.Safety).OfType<SafetyMeasures>().ToList();
        double?[] values =
        [
            runs.Sum(run => run.Collisions), runs.Sum(run => run.Teleports), runs.Sum(run => run.Interventions),
            runs.Average(run => (double?)run.SevereConflictSeconds), runs.Max(run => (double?)run.PeakConflictSeverity),
        ];
        return [Experiment.Label(treatment), .. values.Select(value => runs.Count > 0 ? Invariant($"{value:0}") : Compared.Absent)];
    }

    private IEnumerable<Exhibit> Delays(string table, string road, Func<PublishedRow, Published> published, Func<RunSummary, double?> measure, string baselineCause) =>
    [
        Values($"{table}: {road} delay", "s", published, measure, treatment => treatment == Treatment.None ? ForBaseline : ForStrategy, treatment => treatment == Treatment.None ? baselineCause : IdealTrajectories),
        Improvements($"{table}: cut in {road} delay", published, measure, "It follows from the delays above."),
    ];

    private ComparisonTable Values(
        string title, string unit, Func<PublishedRow, Published> published, Func<RunSummary, double?> measure, Func<Treatment, Tolerance> tolerance, Func<Treatment, string> cause) => Table(
        title,
        Experiment.PapersOwn,
        treatment => new Quantity($"{Experiment.Label(treatment)} ({unit})", 2, tolerance(treatment)),
        (row, treatment, quantity) => quantity.Compare(published(row).Of(treatment), experiment.Runs.Mean(row, treatment, measure), cause(treatment)));

    private ComparisonTable Improvements(string title, Func<PublishedRow, Published> published, Func<RunSummary, double?> measure, string cause) => Table(
        title,
        Experiment.Strategies,
        treatment => new Quantity($"{Experiment.Label(treatment)} (%)", 1, ForPercent),
        (row, treatment, quantity) => quantity.Compare(published(row).Improvement(treatment), experiment.Runs.Paired(row, Treatment.None, treatment, measure).ReductionPercent, cause));

    private ComparisonTable Table(string title, IReadOnlyList<Treatment> columns, Func<Treatment, Quantity> quantity, Func<PublishedRow, Treatment, Quantity, Compared> compare) => new()
    {
        Title = title,
        Keys = ["Flows"],
        Quantities = [.. columns.Select(quantity)],
        Rows = [.. experiment.Rows.Select(row => new ComparisonRow([row.Flows.Name], [.. columns.Select(treatment => compare(row, treatment, quantity(treatment)))]))],
    };
}
