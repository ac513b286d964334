using static System.FormattableString;

namespace MergeTraci.Papers.MComc;

/// <summary>Table 5 without control. The road was fitted to six of its rows, so those are kept apart from the twelve held out.</summary>
internal sealed class BaselineTables(Experiment experiment)
{
    private static readonly Quantity Discharge = new("Discharge (veh/h)", 0, new Tolerance(0, 0.08));

    private static readonly Case FewCavs = new(1800, 500, 0.3);
    private static readonly Case ManyCavs = new(1800, 500, 0.9);

    /// <summary>The cases whose published delays were the fit's input. It used seeds from 101 on.</summary>
    public static IReadOnlyList<Case> FittedOn { get; } =
    [
        new(1800, 500, 0.3), new(1800, 500, 0.9), new(1800, 700, 0.7),
        new(2000, 500, 0.7), new(2000, 600, 0.5), new(2000, 700, 0.9),
    ];

    public static Fact Fitted { get; } = new(
        "Fitted",
        "the give-way end, the drivers' impatience, margin and sight there, Poisson arrivals, and the length of the mainline and of a run. The paper states none of them. "
        + $"The fit's input was the published delays without control of {string.Join(", ", FittedOn.Select(each => each.Name))}, with seeds from 101 on");

    private IEnumerable<Case> HeldOut => experiment.Cases.Except(FittedOn);

    /// <summary>
    /// The flow in veh/h that left the paper's merge. An overall delay is the mean of the mainline's and the ramp's, weighted by the vehicles
    /// that passed, so it gives the ratio of the two flows. Null where the ramp cannot have been served in full, since more would have left than came.
    /// </summary>
    public static double? ImpliedDischarge(Case each)
    {
        const double MaxShareOfDemand = 1.1;
        var delays = PublishedTables.Delay[each].Base;
        var mainlinePerRamp = (delays.Overall - delays.Ramp) / (delays.Mainline - delays.Overall);
        var discharge = each.Ramp * (1 + mainlinePerRamp);
        return discharge <= MaxShareOfDemand * (each.Mainline + each.Ramp) ? discharge : null;
    }

    public IEnumerable<Exhibit> Exhibits()
    {
        yield return HeldOutDelays();
        yield return Delays(
            "Table 5: delay without control, scenarios fitted on",
            "These published delays were the fit's input, so agreement here is no evidence.",
            experiment.Cases.Intersect(FittedOn));
        yield return Discharges();
        if (experiment.Cases.Contains(FewCavs))
        {
            yield return new ClaimTable { Title = "Table 5: delay without control and the CAV share", Claims = [Trend()] };
        }
    }

    public string Headline()
    {
        var delays = HeldOutDelays().Rows.SelectMany(row => row.Cells).ToList();
        var discharges = Discharges().Rows.SelectMany(row => row.Cells).ToList();
        return $"Without control, {Score(discharges)} discharges are reproduced, and {Score(delays)} delays in the scenarios that the road was not fitted on. "
            + Invariant($"The medians of the six fitted rows, with no simulation, meet {DischargesMetByMedian()} and {DelaysMetByMedians()}.");

        static string Score(List<Compared> cells) =>
            Invariant($"{cells.Count(cell => cell.Verdict == Verdict.Reproduced)} of {cells.Count(cell => cell.Verdict != Verdict.NotCompared)}");
    }

    /// <summary>How many cases a guess gets right that is the same for all: the median of the fit's input.</summary>
    private static int MetByMedian(IEnumerable<Case> cases, Func<Case, double?> published, Tolerance tolerance)
    {
        var inputs = FittedOn.Select(published).OfType<double>().Order().ToList();
        var median = Measured.Exact((inputs[(inputs.Count - 1) / 2] + inputs[inputs.Count / 2]) / 2);
        return cases.Count(each => tolerance.Judge(published(each), median) == Verdict.Reproduced);
    }

    private int DelaysMetByMedians() => DelayTables.Parts.Sum(part => MetByMedian(HeldOut, each => part.Of(PublishedTables.Delay[each].Base), DelayTables.ForDelay));

    private int DischargesMetByMedian() => MetByMedian(experiment.Cases, ImpliedDischarge, Discharge.Tolerance);

    private ComparisonTable HeldOutDelays() => Delays("Table 5: delay without control, scenarios held out", "The fit used no run of these scenarios.", HeldOut);

    private ComparisonTable Delays(string title, string caption, IEnumerable<Case> cases)
    {
        var table = DelayTables.Compare(
            title, cases, each => each.Name, each => PublishedTables.Delay[each].Base, (each, part) => experiment.Mean(each, Treatment.None, part.OfRun), Causes.UncontrolledDelay);
        return table with { Caption = $"{caption} {table.Caption}" };
    }

    private ComparisonTable Discharges() => new()
    {
        Title = "Table 5: discharge without control",
        Caption = "The paper prints no flows. Its overall delay weights the mainline's and the ramp's by the vehicles that passed, "
            + "which gives the discharge if the ramp was served in full. N/A: it cannot have been. Ours is the throughput after the warm-up.",
        Keys = ["Scenario", "Fitted on"],
        Quantities = [Discharge],
        Rows = [.. experiment.Cases.Select(each => new ComparisonRow(
            [each.Name, FittedOn.Contains(each) ? "yes" : "no"],
            [Discharge.Compare(ImpliedDischarge(each), experiment.Mean(each, Treatment.None, run => run.ThroughputVehPerHour), Causes.Discharge)]))],
    };

    private Claim Trend()
    {
        var overall = DelayTables.Parts[0];
        var before = PublishedTables.Delay[FewCavs].Base.Overall;
        var after = PublishedTables.Delay[ManyCavs].Base.Overall;
        var change = PairedSample.Of(experiment.BySeed(ManyCavs, Treatment.None, overall.OfRun), experiment.BySeed(FewCavs, Treatment.None, overall.OfRun)).Difference;
        var tolerance = DelayTables.ForDelay;
        var verdict = tolerance.Judge(after - before, change);
        return new Claim(
            Invariant($"From {FewCavs.Name} to {ManyCavs.Name}, overall delay without control falls from {before} s to {after} s."),
            $"It changes by {change?.Format(1) ?? Compared.Absent} s, paired by seed. Both scenarios were fitted on. Tolerance of the change: {tolerance.Describe(" s")}.",
            verdict,
            verdict is Verdict.Differs or Verdict.Inconclusive ? Causes.Trend : null);
    }
}
