using MergeTraci.Core;
using MergeTraci.Papers.MComc;

namespace MergeTraci.Papers.Tests;

/// <summary>The runs' results are made up here, so no SUMO is needed.</summary>
public sealed class MComcBaselineTests
{
    private static readonly RunSummary Blank = Runner.Run(Scenario.Load("shanghai-give-way").With("engine=builtin", "Demand.DurationSeconds=1"));

    [Fact]
    public void The_implied_discharge_weights_the_published_delays_back_into_the_overall_one()
    {
        var implied = PublishedTables.Delay.Keys.ToLookup(each => BaselineTables.ImpliedDischarge(each) is not null);

        Assert.Equal("2000-500-0.7", Assert.Single(implied[false]).Name);
        Assert.All(implied[true], each =>
        {
            var delays = PublishedTables.Delay[each].Base;
            var rampShare = each.Ramp / BaselineTables.ImpliedDischarge(each).Value;
            Assert.Equal(delays.Overall.Value, (rampShare * delays.Ramp.Value) + ((1 - rampShare) * delays.Mainline.Value), 1e-9);
        });
    }

    [Fact]
    public void Only_the_rows_held_out_count_in_the_headline_beside_what_a_constant_would_meet()
    {
        var findings = Reproduce(run => Blank with
        {
            DelaySeconds = BaselineTables.FittedOn.Contains(CaseOf(run)) ? PublishedTables.Delay[CaseOf(run)].Base : new(1000, 1000, 1000),
            ThroughputVehPerHour = 2500,
        });

        Assert.Equal(Enumerable.Repeat(Verdict.Reproduced, 18), Verdicts(findings, "Table 5: delay without control, scenarios fitted on"));
        Assert.Equal(Enumerable.Repeat(Verdict.Differs, 36), Verdicts(findings, "Table 5: delay without control, scenarios held out"));
        Assert.Contains(findings.Headlines, headline =>
            headline.StartsWith("Without control, 3 of 17 discharges are reproduced, and 0 of 36 delays", StringComparison.Ordinal)
            && headline.EndsWith("meet 13 and 29.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(100, "Differs", "It changes by 60.0 ± 0.0 s")]
    [InlineData(-300, "Reproduced", "It changes by -180.0 ± 0.0 s")]
    public void The_trend_with_the_share_of_CAVs_is_judged(double secondsPerShare, string verdict, string ours)
    {
        var findings = Reproduce(run => Blank with { DelaySeconds = new(300 + (secondsPerShare * run.Demand.CavShare), 300, 60) });

        var claim = Assert.Single(findings.Exhibits.OfType<ClaimTable>().Single().Claims);
        Assert.Equal(verdict, claim.Verdict.ToString());
        Assert.StartsWith(ours, claim.Ours);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(3600.0, true)]
    public void Runs_of_another_length_than_the_fitted_one_are_declared(double? seconds, bool declared)
    {
        var findings = Reproduce(_ => Blank, seconds);

        Assert.Contains(BaselineTables.Fitted, findings.Setup);
        Assert.Equal(declared, findings.Notes.Any(note => note.Contains("fitted with runs of 2400 s, and these last 3600 s", StringComparison.Ordinal)));
    }

    [Fact]
    public void Runs_in_which_the_ramp_was_shut_out_are_counted()
    {
        var findings = Reproduce(run => Blank with { Safety = new() { LongestStandstillSeconds = run.Demand.Seed == 2 ? 601 : 599 } });

        Assert.Contains(findings.Notes, note => note.StartsWith("In 18 of the 54 runs without control", StringComparison.Ordinal));
    }

    private static Case CaseOf(Scenario run) => new((int)run.Demand.MainlineVehPerHour, (int)run.Demand.RampVehPerHour, run.Demand.CavShare);

    private static IEnumerable<Verdict> Verdicts(Findings findings, string title) =>
        findings.Exhibits.OfType<ComparisonTable>().Single(table => table.Title == title).Rows.SelectMany(row => row.Cells).Select(cell => cell.Verdict);

    private static Findings Reproduce(Func<Scenario, RunSummary> answer, double? seconds = null) => new MComcReproduction().Run(new ReproductionContext
    {
        Folder = "",
        SeedCount = 3,
        DurationSeconds = seconds,
        Shipped = name => Scenario.Load(name).With("engine=builtin"),
        Run = runs => [.. runs.Select(run => new FinishedRun(run.Scenario, answer(run.Scenario)))],
    });
}
