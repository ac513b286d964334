using static System.FormattableString;

namespace MergeTraci.Papers.MComc;

/// <summary>The fitted baseline beside Table 5: the rows that it was fitted to, the rows held out, and the trend with the CAV share.</summary>
internal sealed class FittedTables(FittedBaseline baseline)
{
    private static readonly Case FewCavs = new(1800, 500, 0.3), ManyCavs = new(1800, 500, 0.9);

    public static Fact Setup { get; } = new(
        "Fitted baseline",
        Invariant($"no control at a dead end with Poisson arrivals, the lock-up rule after {FittedBaseline.LockUpSeconds} s, ")
        + Invariant($"and runs of {FittedBaseline.DurationSeconds} s, of which {FittedBaseline.WarmUpSeconds} s are warm-up, whatever --duration says. ")
        + "The published delays of six scenarios were the input for these four values");

    public Exhibit[] Exhibits() =>
    [
        Delays(
            "Table 5: fitted baseline, scenarios fitted on",
            "These published delays were the fit's input, so agreement here is no evidence.",
            FittedBaseline.FittedOn),
        HeldOut(),
        new ClaimTable { Title = "Fitted baseline: delay and the CAV share", Claims = [Trend()] },
    ];

    public string Headline()
    {
        var cells = HeldOut().Rows.SelectMany(row => row.Cells).Where(cell => cell.Verdict != Verdict.NotCompared).ToList();
        var reproduced = cells.Count(cell => cell.Verdict == Verdict.Reproduced);
        var trend = Trend().Verdict switch
        {
            Verdict.Reproduced => "comes out",
            Verdict.Differs => "does not come out",
            _ => "is left open by these runs",
        };
        return Invariant($"A further baseline, fitted to the published delays of six scenarios, reproduces {reproduced} of the {cells.Count} uncontrolled delays compared in the others. ")
            + Invariant($"The medians of those six alone meet {MetByMedians()}. ")
            + $"The paper's fall in delay with the CAV share {trend}.";
    }

    private ComparisonTable HeldOut() => Delays(
        "Table 5: fitted baseline, scenarios held out",
        Invariant($"The fit used no run of these scenarios. For scale, the medians of the six published rows, with no simulation at all, lie within the tolerance of {MetByMedians()} of these values."),
        baseline.HeldOut);

    private int MetByMedians() => DelayTables.Parts.Sum(part =>
    {
        double Published(Case each) => part.Of(PublishedTables.Delay[each].Base)!.Value;
        var inputs = FittedBaseline.FittedOn.Select(Published).Order().ToList();
        var median = Measured.Exact((inputs[(inputs.Count - 1) / 2] + inputs[inputs.Count / 2]) / 2);
        return baseline.HeldOut.Count(each => DelayTables.ForDelay.Judge(Published(each), median) == Verdict.Reproduced);
    });

    private ComparisonTable Delays(string title, string caption, IEnumerable<Case> cases)
    {
        var table = DelayTables.Compare(title, cases, each => each.Name, each => PublishedTables.Delay[each].Base, baseline.Mean, Causes.FittedDelay);
        return table with { Caption = $"{caption} {table.Caption}" };
    }

    private Claim Trend()
    {
        var overall = DelayTables.Parts[0];
        var before = PublishedTables.Delay[FewCavs].Base.Overall;
        var after = PublishedTables.Delay[ManyCavs].Base.Overall;
        var change = PairedSample.Of(baseline.BySeed(ManyCavs, overall), baseline.BySeed(FewCavs, overall)).Difference;
        var tolerance = DelayTables.ForDelay;
        var verdict = tolerance.Judge(after - before, change);
        return new Claim(
            Invariant($"From {FewCavs.Name} to {ManyCavs.Name}, overall delay without control falls from {before} s to {after} s."),
            $"It changes by {change?.Format(1) ?? Compared.Absent} s, paired by seed. Tolerance of the change: {tolerance.Describe(" s")}.",
            verdict,
            verdict is Verdict.Differs or Verdict.Inconclusive ? Causes.Trend : null);
    }
}
