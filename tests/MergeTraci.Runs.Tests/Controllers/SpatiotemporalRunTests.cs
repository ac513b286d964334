using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Studies.Tests.Controllers;

public class SpatiotemporalRunTests
{
    private static readonly string[] Strategies = ["mainline-priority", "ramp-priority"];

    [Theory]
    [InlineData("builtin", "mainline-priority")]
    [InlineData("builtin", "ramp-priority")]
    [InlineData("sumo", "mainline-priority")]
    [InlineData("sumo", "ramp-priority")]
    public void At_the_papers_highest_demand_every_vehicle_merges_by_plan_with_next_to_no_delay(string engine, string controller)
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        var run = Run(Scenario.Load("spatiotemporal").With($"engine={engine}", $"controller={controller}", "mainline=1800", "ramp=500", "duration=400", "seed=41"));

        Assert.Empty(run.Warnings);
        Assert.InRange(run.DelaySeconds.Mainline.Value, -0.3, 0.3);
        Assert.InRange(run.DelaySeconds.Ramp.Value, 0, 0.6);
    }

    [Theory]
    [InlineData("mainline-priority")]
    [InlineData("ramp-priority")]
    public void On_a_long_road_with_three_lanes_vehicles_are_handed_back_to_their_drivers(string controller)
    {
        var run = Run(Scenario.Load("shanghai").With("engine=builtin", $"controller={controller}", "cav=1", "duration=500"));

        Assert.Empty(run.Warnings);
        Assert.InRange(run.DelaySeconds.Overall.Value, 0, 6);
    }

    [Fact]
    public void When_a_jam_reaches_the_merge_vehicles_take_turns_and_the_run_says_so()
    {
        var run = Run(Scenario.Load("spatiotemporal").With("engine=builtin", "mainline=2200", "ramp=1200", "Site.DownstreamMetres=800", "duration=900"));

        Assert.Contains(run.Warnings, warning => warning.Contains("merged in turn", StringComparison.Ordinal));
        Assert.Equal(0, run.Safety.Collisions);
        Assert.InRange(run.ThroughputVehPerHour.Value, 1200, 3400);
    }

    [Theory]
    [InlineData("Site.AccelerationLaneMetres=35", "Eq. 22")]
    [InlineData("Site.RampSpeedKmh=72", "must be below")]
    [InlineData("Controller.CommandLossShare=0.05", "every command")]
    public void What_the_method_cannot_serve_is_refused(string change, string cause) =>
        Assert.Contains(cause, Assert.Throws<InfeasibleException>(() => Run(Scenario.Load("spatiotemporal").With("engine=builtin", change))).Message);

    [Fact]
    public void Random_roads_drivers_and_demands_give_no_collision_and_no_lock_up()
    {
        var (random, failures) = (new Random(5), new List<string>());
        for (var trial = 0; trial < 24; trial++)
        {
            var limit = random.Next(50, 141);
            string[] changes =
            [
                "engine=builtin", "cav=1", "duration=400", "Measure.WarmUpSeconds=0", $"controller={Strategies[trial % 2]}", $"seed={trial}",
                $"mainline={random.Next(3000)}", $"ramp={random.Next(100, 1500)}",
                $"Site.MainlineLanes={random.Next(1, 4)}", $"Site.UpstreamMetres={random.Next(100, 1200)}", $"Site.RampMetres={random.Next(50, 500)}",
                $"Site.AccelerationLaneMetres={random.Next(180, 400)}", $"Site.DownstreamMetres={random.Next(50, 900)}", $"Site.LaneEnd={Pick("dead-end", "zipper")}",
                $"Site.MainlineSpeedKmh={limit}", $"Site.RampSpeedKmh={random.Next(30, limit)}", $"Engine.StepSeconds={Pick("0.2", "0.2", "0.5")}",
                $"Drivers.FollowingModel={Pick("idm", "krauss")}", $"Drivers.LaneChangeModel={Pick("sl2015", "lc2013")}", $"Drivers.Cav.LengthMetres={Pick("4", "5", "12")}",
                Invariant($"Drivers.Cav.HeadwaySeconds={random.Next(6, 16) / 10.0}"), $"Drivers.Cav.SpeedDeviation={Pick("0", "0.1")}", $"Drivers.Cav.Imperfection={Pick("0", "0.5")}",
            ];

            var safety = Run(new Scenario().With(changes)).Safety;
            if (safety.Collisions > 0 || safety.LongestStandstillSeconds > 120)
            {
                failures.Add($"{safety.Collisions} collisions, {safety.LongestStandstillSeconds} s standing: {string.Join(' ', changes)}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));

        string Pick(params string[] values) => values[random.Next(values.Length)];
    }

    private static RunSummary Run(Scenario scenario) => Runner.Run(scenario, cancellation: TestContext.Current.CancellationToken);
}
