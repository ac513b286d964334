using MergeTraci.Core;

namespace MergeTraci.Studies.Tests.Controllers;

public class MComcTests
{
    /// <summary>The last column is the overall delay in Table 5 of Zhu et al. (2024).</summary>
    [Theory]
    [InlineData("builtin", 1500, 1800, 500, 0.3, 22.0)]
    [InlineData("builtin", 1500, 2000, 600, 0.7, 16.4)]
    [InlineData("builtin", 1500, 2000, 700, 0.9, 14.6)]
    [InlineData("sumo", 700, 2000, 500, 0.7, 13.8)]
    public void It_merges_cleanly_with_about_the_published_delay(string engine, int duration, int mainline, int ramp, double cav, double published)
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        var run = new WatchedRun($"engine={engine}", $"duration={duration}", $"mainline={mainline}", $"ramp={ramp}", FormattableString.Invariant($"cav={cav}"));

        run.AssertClean();
        Assert.InRange(run.Summary.DelaySeconds.Overall.Value, 0.6 * published, (1.25 * published) + 4);
        Assert.InRange(run.Cycles.Average(cycle => Math.Abs(cycle.ArrivalError ?? 0)), 0, 1.5);
    }

    [Fact]
    public void A_platoon_is_a_CAV_and_its_followers_up_to_the_first_CAV_past_the_least_size()
    {
        var run = new WatchedRun("mainline=1800", "cav=0.5");

        var led = run.Cycles.FindAll(cycle => run.Cavs.Contains(cycle.Platoon[0]));
        Assert.InRange(led.Count, 20, 40);
        Assert.All(led, cycle =>
        {
            Assert.True(cycle.Platoon.Length >= 6);
            Assert.DoesNotContain(cycle.Platoon[6..], run.Cavs.Contains);
            Assert.Contains(cycle.Facilitator.Value, run.Cavs);
        });

        // Control ends with the merge.
        Assert.DoesNotContain(run.Commanded, command => command.Vehicle.Position > 230);
    }

    [Fact]
    public void Human_drivers_who_come_before_any_CAV_are_given_a_gap()
    {
        var run = new WatchedRun(scenario => scenario.Demand.Profile = [new(0, 1800, 0, 0.9), new(60, 1800, 300, 0.9), new(61, 1800, 600, 0), new(80, 1800, 500, 0.9)], "duration=500");

        Assert.Contains(run.Cycles, cycle => !run.Cavs.Contains(cycle.Platoon[0]) && cycle.Facilitator is not null);
        Assert.Equal(0, run.Summary.Safety.Interventions);
    }

    [Fact]
    public void When_demand_fades_the_last_platoon_leaves_short_and_without_a_facilitator()
    {
        var run = new WatchedRun(scenario => scenario.Demand.Profile = [new(0, 1800, 500, 1), new(20, 0, 0, 1)], "duration=600", "Demand.Arrivals=even");

        run.AssertClean();
        Assert.Equal(run.Summary.Vehicles.Demanded, run.Summary.Vehicles.Finished);
        Assert.InRange(Assert.Single(run.Cycles).Platoon.Length, 2, 3);
        Assert.Null(run.Cycles[0].Facilitator);
    }

    [Fact]
    public void It_plans_anew_as_demand_changes_and_warns_where_there_is_no_plan()
    {
        var run = new WatchedRun(scenario => scenario.Demand.Profile = [new(0, 1800, 500, 0.5), new(300, 1800, 600, 0.5), new(600, 2000, 700, 0.5)], "duration=700");

        Assert.Collection(run.Summary.Notes, note => Assert.Contains("from 0 s: platoons of at least 6", note), note => Assert.Contains("from 300 s: platoons of at least 10", note));
        Assert.Contains(run.Summary.Warnings, warning => warning.Contains("no plan from 600 s") && warning.Contains("kept the last one"));
    }

    [Fact]
    public void A_constant_demand_without_a_plan_stops_the_run_with_the_constraint() =>
        Assert.Contains("Eq. 28", Assert.Throws<InfeasibleException>(() => new WatchedRun("ramp=700", "cav=0.3")).Message);

    [Fact]
    public void Drivers_who_cut_in_do_not_lock_the_road()
    {
        var run = new WatchedRun("Site.MainlineLanes=3", "Drivers.BanIgnoringShare=1", "cav=0.5", "duration=900");

        Assert.Equal(0, run.Summary.Safety.Collisions);
        Assert.InRange(run.Summary.Safety.LongestStandstillSeconds, 0, 30);
        Assert.InRange(run.Summary.Cycles.Completed, 8, 30);
    }
}
