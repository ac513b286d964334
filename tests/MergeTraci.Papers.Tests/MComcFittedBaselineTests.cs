using MergeTraci.Core;
using MergeTraci.Papers.MComc;

namespace MergeTraci.Papers.Tests;

/// <summary>The runs' results are made up here, so no SUMO is needed.</summary>
public sealed class MComcFittedBaselineTests
{
    private static readonly RunSummary Blank = Runner.Run(Scenario.Load("shanghai-outer-lane").With("engine=builtin", "Demand.DurationSeconds=1"));

    private readonly List<IReadOnlyList<WantedRun>> _calls = [];

    [Fact]
    public void Its_runs_keep_their_own_length_and_join_the_one_call()
    {
        Reproduce(_ => new(10, 10, 10));

        var runs = Assert.Single(_calls).Select(run => run.Scenario).ToLookup(IsFitted);
        Assert.Equal(18 * 3, runs[true].Count());
        Assert.Equal(((18 * 3) + (5 * 2)) * 3, runs[false].Count(run => run.Demand.DurationSeconds == 1500));
        var plain = Scenario.Load("shanghai-outer-lane").With(
            "engine=builtin", "controller=none", "mainline=2000", "ramp=600", "cav=0.9", "seed=3", "duration=900",
            "Measure.WarmUpSeconds=150", "Engine.LockUpSeconds=60", "Demand.MinHeadwaySeconds=0");
        Assert.Contains(RunKey.Of(plain), runs[true].Select(run => RunKey.Of(run)));
    }

    [Fact]
    public void Only_the_rows_held_out_count_in_the_headline()
    {
        var findings = Reproduce(run => IsFitted(run) && FittedBaseline.FittedOn.Contains(CaseOf(run)) ? Published(run) : new(1000, 1000, 1000));

        Assert.Equal(Enumerable.Repeat(Verdict.Reproduced, 18), Verdicts(findings, "Table 5: fitted baseline, scenarios fitted on"));
        Assert.Equal(Enumerable.Repeat(Verdict.Differs, 36), Verdicts(findings, "Table 5: fitted baseline, scenarios held out"));
        Assert.Equal(Enumerable.Repeat(Verdict.Differs, 54), Verdicts(findings, "Table 5: delay without control, at a dead end"));
        Assert.Contains("reproduces 0 of the 36", findings.Headlines[^1]);
        Assert.Contains("alone meet 29.", findings.Headlines[^1]);
        Assert.EndsWith("CAV share comes out.", findings.Headlines[^1]);
    }

    [Fact]
    public void A_delay_that_rises_with_the_share_of_CAVs_differs_from_the_papers_trend()
    {
        var findings = Reproduce(run => new(200 + (100 * run.Demand.CavShare), 300, 60));

        var claim = Assert.Single(findings.Exhibits.OfType<ClaimTable>().Single().Claims);
        Assert.Equal(Verdict.Differs, claim.Verdict);
        Assert.StartsWith("It changes by 60.0 ± 0.0 s", claim.Ours);
        Assert.EndsWith("does not come out.", findings.Headlines[^1]);
    }

    [Fact]
    public void Runs_without_a_result_leave_the_trend_open()
    {
        var findings = Reproduce(run => IsFitted(run) ? null : new(10, 10, 10));

        Assert.EndsWith("is left open by these runs.", findings.Headlines[^1]);
    }

    [Theory]
    [InlineData(EngineKind.Builtin, false)]
    [InlineData(EngineKind.Sumo, true)]
    public void The_builtin_engine_and_the_quick_form_leave_it_out(EngineKind engine, bool quick)
    {
        var findings = Reproduce(_ => new(10, 10, 10), engine, quick);

        Assert.DoesNotContain(Assert.Single(_calls), run => IsFitted(run.Scenario));
        Assert.DoesNotContain(FittedTables.Setup, findings.Setup);
    }

    private static bool IsFitted(Scenario run) => run.Demand.MinHeadwaySeconds == 0;

    private static Case CaseOf(Scenario run) => new((int)run.Demand.MainlineVehPerHour, (int)run.Demand.RampVehPerHour, run.Demand.CavShare);

    private static Delays Published(Scenario run) => PublishedTables.Delay[CaseOf(run)].Base;

    private static IEnumerable<Verdict> Verdicts(Findings findings, string title) =>
        findings.Exhibits.OfType<ComparisonTable>().Single(table => table.Title == title).Rows.SelectMany(row => row.Cells).Select(cell => cell.Verdict);

    private Findings Reproduce(Func<Scenario, Delays> answer, EngineKind engine = EngineKind.Sumo, bool quick = false) => new MComcReproduction().Run(new ReproductionContext
    {
        Folder = "",
        Engine = engine,
        Quick = quick,
        SeedCount = 3,
        DurationSeconds = 1500,
        Shipped = name => Scenario.Load(name).With("engine=builtin"),
        Run = runs =>
        {
            _calls.Add(runs);
            return [.. runs.Select(run => new FinishedRun(run.Scenario, answer(run.Scenario) is { } delays ? Blank with { DelaySeconds = delays } : null))];
        },
    });
}
