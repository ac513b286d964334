using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class CapacityStudyTests
{
    private static readonly Scenario OneLane = Scenario.Load("shanghai-outer-lane").With("engine=builtin", "Site.UpstreamMetres=1000", "Site.RampMetres=400", "cav=0");

    [Fact]
    public void The_demand_is_found_for_the_scenario()
    {
        var (keen, wary) = (Run(OneLane.With("Drivers.Human.HeadwaySeconds=1")), Run(OneLane.With("Drivers.Human.HeadwaySeconds=2.2")));

        Assert.All(keen.Runs.Concat(wary.Runs), run => Assert.Equal(RunOutcome.Breakdown, run.Outcome));
        Assert.True(wary.Demand.ToVehPerHour < keen.Demand.ToVehPerHour);

        // No lane carries more than one vehicle for each time gap.
        Assert.All(wary.Runs, run => Assert.InRange(run.DischargeVehPerHour.Value, 500, 3600 / 2.2));
    }

    [Theory]
    [InlineData("builtin", 2, 12)]
    [InlineData("builtin", 4, 6)]
    [InlineData("sumo", 2, 4)]
    public void The_freeway_has_a_real_capacity_drop_and_its_merges_are_spread_along_the_lane(string engine, int lanes, int seeds)
    {
        _ = engine == "sumo" ? Needs.Sumo() : null;
        var freeway = Scenario.Load("freeway").With($"engine={engine}", "cav=0", "seed=301", $"Site.MainlineLanes={lanes}", "Site.UpstreamMetres=1200");

        var result = Run(freeway, new CapacityRequest { SeedCount = seeds, FromVehPerHour = 1350, ToVehPerHour = 2250 }, jobs: 2);

        string[] held = ["breakdownFlowVehPerHour", "dischargeVehPerHour", "dropPercent", "freeMergePercent", "busiestTenthPercent"];
        Assert.All(held, key => Assert.Equal(FieldVerdict.Within, result.Measures.Single(figure => figure.Measure == key).Verdict));
        Assert.Equal((0, 0, 0), (result.Collisions, result.Teleports, result.Interventions));
    }

    [Fact]
    public void The_busiest_tenth_shows_a_solid_line_that_decides_where_drivers_merge()
    {
        var result = Run(Scenario.Load("field").With("engine=builtin"), new CapacityRequest { SeedCount = 1, FromVehPerHour = 1350, ToVehPerHour = 2250 });

        Assert.InRange(result.Runs[0].BusiestTenthPercent.Value, 60, 100);
    }

    [Fact]
    public void A_seeds_result_does_not_hang_on_the_jobs_or_on_the_other_seeds()
    {
        var request = new CapacityRequest { FromVehPerHour = 900, ToVehPerHour = 1800 };
        var second = Run(OneLane, request with { SeedCount = 2 }, jobs: 2).Runs[1];
        Assert.Equal(ResultJson.Write(second), ResultJson.Write(Run(OneLane.With("seed=2"), request with { SeedCount = 1 }).Runs[0]));
    }

    [Fact]
    public void A_demand_that_starts_too_high_is_lowered()
    {
        var study = new CapacityStudy(OneLane, new CapacityRequest());
        var search = new DemandSearch(study.Scenario, study.Layout, study.ThresholdKmh) { Progress = (_, _, _) => { }, Cancellation = TestContext.Current.CancellationToken };
        var run = CapacityFolder.Read(CompatibilityTests.Samples).Runs[0];
        var starts = new List<double>();
        var (demand, _) = search.Run(new RisingDemand(0, 0, 500, 0, 300, 28, 2400), tried =>
        {
            starts.Add(tried.FromVehPerHour);
            return [new SeedRun(run with { Outcome = starts.Count == 1 ? RunOutcome.EarlyBreakdown : RunOutcome.Breakdown }, null, [], [])];
        });

        Assert.Equal([starts[0], demand.FromVehPerHour], starts);
        Assert.True(starts[1] < starts[0]);
    }

    [Theory]
    [InlineData("ramp=0", "nobody merges")]
    [InlineData("duration=600", "--duration")]
    public void What_cannot_be_measured_is_refused(string setting, string hint) =>
        Assert.Contains(hint, Assert.Throws<InputException>(() => new CapacityStudy(OneLane.With(setting), new CapacityRequest())).Message);

    [Fact]
    public void An_option_that_the_study_replaces_is_named() =>
        Assert.Contains("Demand.MainlineVehPerHour", Assert.Single(new CapacityStudy(OneLane.With("mainline=900"), new CapacityRequest()).Warnings));

    [Fact]
    public void A_result_of_version_1_loads()
    {
        var result = CapacityFolder.Read(CompatibilityTests.Samples);
        Assert.Equal((1, "builtin", RunOutcome.Breakdown), (result.FormatVersion, result.Engine.Name, result.Runs[0].Outcome));
        Assert.Equal(result.Runs[0].DischargeVehPerHour, result.Measures.Single(figure => figure.Measure == "dischargeVehPerHour").Value.Mean);
    }

    private static CapacityResult Run(Scenario scenario, CapacityRequest request = null, int jobs = 1) =>
        new CapacityStudy(scenario, request ?? new CapacityRequest { SeedCount = 2 }).Run(jobs, (_, _, _) => { }, TestContext.Current.CancellationToken);
}
