using MergeTraci.Core;
using MergeTraci.Papers.MComc;
using static System.FormattableString;

namespace MergeTraci.Papers.Comc;

/// <summary>Table 6 and Figure 5.</summary>
internal sealed class DelayTables(Experiment experiment)
{
    private const string BaseCause = "The paper ran on VISSIM for 7,200 s. When an uncontrolled merge breaks down depends on the lane-change model, and its delay then grows with the length of the run.";
    private const string ControlledCause = "The paper ran on VISSIM. How far a slowdown spreads depends on the following model and on how many vehicles leave the outer lane.";

    private const string QueueCause = "Most vehicles of the outer lane were still queued when the run ended, and this measure leaves them out. See the total delay, or run for longer.";

    private static readonly Tolerance ForDelay = new(2, 0.25);

    private static IReadOnlyList<Part> Parts => MComc.DelayTables.Parts;

    public ComparisonTable Of(Treatment treatment)
    {
        Quantity[] quantities = [.. Parts.Select(part => new Quantity($"{part.Name} delay (s)", 1, ForDelay))];
        var cause = treatment == Treatment.None ? BaseCause : ControlledCause;
        return new()
        {
            Title = treatment == Treatment.None ? "Table 6: delay without control" : "Table 6: delay under CoMC",
            Caption = Invariant($"The table's travel times are these delays plus {Ideal(Road.Mainline):0.0} s on the mainline and {Ideal(Road.Ramp):0.0} s from the ramp (published: 76.2 and 55.2 s)."),
            Keys = ["Scenario"],
            Quantities = quantities,
            Rows = [.. experiment.Cases.Select(each => new ComparisonRow([each.Label], [.. Parts.Zip(quantities, (part, quantity) =>
                quantity.Compare(part.Of(Published(each, treatment)), experiment.Runs.Mean(each, treatment, part.OfRun), HidesAQueue(each, treatment) ? QueueCause : cause))]))],
        };
    }

    /// <summary>Whether queued vehicles that never finished make Table 6's measure far too low in a run of this case.</summary>
    public bool HidesAQueue(Case each, Treatment treatment) =>
        experiment.Runs.Runs(each, treatment).Any(run => run.Summary is { } summary && summary.TotalDelaySeconds > (1.5 * summary.DelaySeconds.Overall) + 5);

    public PlainTable Totals() => new()
    {
        Title = "Not in the paper: total delay",
        Caption = "Seconds per vehicle, counting also those still queued at the end and the wait to enter. Unlike Table 6's measure, a jam cannot lower it.",
        Headers = ["Scenario", .. Experiment.PapersOwn.Select(Experiment.Label)],
        Rows =
        [
            .. experiment.Cases.Select(each => (string[])
                [each.Label, .. Experiment.PapersOwn.Select(treatment => experiment.Runs.Mean(each, treatment, run => run.TotalDelaySeconds)?.Format(1) ?? Compared.Absent)]),
        ],
    };

    /// <summary>A row of panels for travel time, and one for delay.</summary>
    public Figure Changes()
    {
        Func<RunSummary, double?>[] times =
        [
            run => OverallTravelTime(run.DelaySeconds), run => run.DelaySeconds.Mainline + Ideal(Road.Mainline), run => run.DelaySeconds.Ramp + Ideal(Road.Ramp),
        ];
        var scenarios = new Axis("Scenario") { Categories = [.. experiment.Cases.Select(each => each.Name)] };
        return new Figure
        {
            Name = "figure-5",
            Title = "Figure 5: travel time and delay",
            Caption = "Bars are ours, with 95% intervals over the seeds. Points are the published delays.",
            Columns = 3,
            Panels =
            [
                .. Parts.Zip(times, (part, time) => new Panel(part.Name, scenarios, new("Travel time (s)", 0), [.. Ours(time)])),
                .. Parts.Select(part => new Panel(part.Name, scenarios, new("Delay (s)", 0), [.. Ours(part.OfRun), Theirs(part)])),
            ],
        };
    }

    public PlainTable ByLaneChangeModel() => new()
    {
        Title = $"Not in the paper: {Experiment.Hardest.Label} with instant lane changes",
        Caption = "Delay in seconds. A lane change takes time under SL2015, as in VISSIM, and one step under LC2013. Total delay also counts the wait to enter and unfinished trips.",
        Headers = ["Lane changes", "Treatment", .. Parts.Select(part => part.Name), "Total", "Failed cycles", "Lock-up interventions"],
        Rows =
        [
            .. Enum.GetValues<Treatment>().Select(treatment => (string[])
            [
                (Experiment.PapersOwn.Contains(treatment) ? experiment.Scenario.Drivers.LaneChangeModel : LaneChangeModel.Lc2013).ToString().ToUpperInvariant(),
                Experiment.Label(treatment),
                .. Parts.Select(part => Mean(treatment, part.OfRun)),
                Mean(treatment, run => run.TotalDelaySeconds),
                Invariant($"{experiment.Runs.Total([Experiment.Hardest], treatment, run => run.Cycles.Failed)}"),
                Invariant($"{experiment.Runs.Total([Experiment.Hardest], treatment, run => run.Safety.Interventions)}"),
            ]),
        ],
    };

    public IEnumerable<Claim> Claims() => Parts.Select(part => experiment.Runs.Lower(
        $"CoMC lowers {part.Name.ToLowerInvariant()} delay in every scenario.", experiment.Cases, Treatment.Comc, Treatment.None, part.OfRun,
        part.IsRamp ? "Uncontrolled ramp vehicles wait much less here than in VISSIM, partly because the lock-up rule lets them in."
            : experiment.Cases.Any(each => HidesAQueue(each, Treatment.None)) ? QueueCause
            : "The wait for a platoon pays only where the mainline would break down without it."));

    private static Delays Published(Case each, Treatment treatment) => treatment == Treatment.None ? each.Base : each.Controlled;

    private string Mean(Treatment treatment, Func<RunSummary, double?> measure) => experiment.Runs.Mean(Experiment.Hardest, treatment, measure)?.Format(1) ?? Compared.Absent;

    private IEnumerable<Layer> Ours(Func<RunSummary, double?> measure) =>
        Experiment.PapersOwn.Select(treatment => Bars.Of(Experiment.Label(treatment), [.. experiment.Cases.Select(each => experiment.Runs.Mean(each, treatment, measure))]));

    private Series Theirs(Part part) => new(
        "Published",
        [.. experiment.Cases.SelectMany((_, place) => new[] { place - 0.2, place + 0.2 })],
        [.. experiment.Cases.SelectMany(each => Experiment.PapersOwn.Select(treatment => part.Of(Published(each, treatment)) ?? double.NaN))],
        SeriesStyle.Points,
        Ink.Black);

    private double Ideal(Road road)
    {
        var site = Site.From(experiment.Scenario.Site);
        var section = MeasuredSection.Fit(experiment.Scenario.Measure, site, experiment.DurationSeconds);
        return site.FreeFlowSeconds(road, section.StartOf(road), section.EndMetres);
    }

    /// <summary>The overall delay lies between the other two by the ramp's share of the vehicles, and so does the overall ideal time.</summary>
    private double? OverallTravelTime(Delays delays) => delays is { Overall: { } overall, Mainline: { } mainline, Ramp: { } ramp } && ramp != mainline
        ? overall + double.Lerp(Ideal(Road.Mainline), Ideal(Road.Ramp), (overall - mainline) / (ramp - mainline))
        : null;
}
