using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>What users' networks and configurations hold that once gave a wrong figure or a needless refusal.</summary>
public sealed class OwnRoadFaultTests
{
    [Theory]
    [InlineData("m-comc")]
    [InlineData("adaptive")]
    [InlineData("virtual-platoon")]
    public void A_short_fast_piece_of_the_ramp_is_no_obstacle(string controller)
    {
        using var run = new CaseRun("short-fast-ramp-piece");

        var summary = run.Run($"controller={controller}", "Network.CavTypes=cav");

        Assert.Equal(0, summary.Safety.Collisions);
        Assert.NotNull(summary.DelaySeconds.Ramp);
    }

    [Theory]
    [InlineData("m-comc")]
    [InlineData("barrier")]
    public void A_controller_is_not_blamed_for_what_CACC_does_at_a_step_of_a_second(string controller)
    {
        using var run = new CaseRun("cacc-collisions");

        var error = Assert.Throws<RunFailedException>(() => run.Run($"controller={controller}", "Network.CavTypes=cav"));

        Assert.Contains("at a step of 1 s. Use --set Engine.StepSeconds=0.1", error.Message);
    }

    [Theory]
    [InlineData("ignore-accidents", "true", true)]
    [InlineData("collision.action", "none", true)]
    [InlineData("collision.action", "warn", false)]
    public void A_run_that_looks_for_no_collisions_says_so(string option, string value, bool warns)
    {
        using var run = new CaseRun("total-delay-own-sign").WithOption(option, value);

        Assert.Equal(warns, run.Run().Warnings.Any(warning => warning.StartsWith($"No collisions were looked for, since the configuration sets {option}", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_network_that_is_replaced_by_one_of_equal_size_and_time_is_read_again()
    {
        using var run = new CaseRun("total-delay-own-sign");
        var stamp = File.GetLastWriteTimeUtc(run["n.net.xml"]);
        double Limit() => ScenarioNetwork.SiteOf(Scenario.Load(run["c.sumocfg"])).MainlineSpeed;

        var before = Limit();
        run.Replace("n.net.xml", "speed=\"30.00\"", "speed=\"25.00\"");
        File.SetLastWriteTimeUtc(run["n.net.xml"], stamp);

        Assert.Equal((30, 25), (before, Limit()));
    }

    [Fact]
    public void A_ramp_that_joins_two_roads_gives_two_merges_with_ids_of_their_own()
    {
        Needs.Sumo();
        using var temp = new TempFolder();
        (string Id, int X, int Y)[] nodes = [("m", 0, 0), ("r", -300, 0), ("a", -300, 90), ("b", -300, -90), ("x", 300, 90), ("y", 300, -90)];
        string[] edges = ["'ramp' from='r' to='m'", "'north' from='a' to='m' numLanes='2'", "'south' from='b' to='m' numLanes='2'", "'left' from='m' to='x' numLanes='2'", "'right' from='m' to='y' numLanes='2'"];
        string[] links = ["'north' to='left'", "'south' to='right'", "'ramp' to='left' fromLane='0' toLane='0'", "'ramp' to='right' fromLane='0' toLane='1'"];
        File.WriteAllText(temp["n.nod.xml"], $"<nodes>{string.Concat(nodes.Select(node => $"<node id='{node.Id}' x='{node.X}' y='{node.Y}'/>"))}</nodes>");
        File.WriteAllText(temp["n.edg.xml"], $"<edges>{string.Concat(edges.Select(edge => $"<edge id={edge}/>"))}</edges>");
        File.WriteAllText(temp["n.con.xml"], $"<connections>{string.Concat(links.Select(link => $"<connection from={link}/>"))}</connections>");
        SumoTrips.Call("netconvert", temp.Path, "-n", "n.nod.xml", "-e", "n.edg.xml", "-x", "n.con.xml", "-o", "n.net.xml");

        var scenario = Scenario.Load(temp["n.net.xml"]);

        Assert.Contains("Its merges are ramp, ramp@left;", Assert.Throws<InputException>(() => scenario.With("merge=other")).Message);
        Assert.Equal("ramp@left", scenario.With("merge=ramp@left").Network.Merge);
    }

    [Theory]
    [InlineData(1e6, false)]
    [InlineData(1e6, true)]
    public void An_exact_speed_that_no_vehicle_has_is_refused(double value, bool asAcceleration)
    {
        var error = Assert.Throws<RunFailedException>(() => RunExact(value, asAcceleration));

        Assert.Contains("no vehicle drives faster than 100 m/s", error.Message);
    }

    [Theory]
    [InlineData(80, "Controller.KeepRoadRules=false", true)]
    [InlineData(30, "Controller.KeepRoadRules=false", false)]
    [InlineData(1e6, "Controller.KeepRoadRules=true", false)]
    public void An_exact_speed_far_above_the_limit_is_warned_of_unless_the_rules_cap_it(double speed, string rules, bool warns) =>
        Assert.Equal(warns, RunExact(speed, asAcceleration: false, rules).Warnings.Any(warning => warning.StartsWith("Exact commands drove", StringComparison.Ordinal)));

    [Fact]
    public void Adaptive_has_no_collision_at_a_step_of_a_second()
    {
        var scenario = Scenario.Load("field").With("engine=builtin", "controller=adaptive", "cav=1", "seed=4", "duration=900", "Engine.StepSeconds=1");

        Assert.Equal(0, Runner.Run(scenario, null, null, TestContext.Current.CancellationToken).Safety.Collisions);
    }

    private static RunSummary RunExact(double value, bool asAcceleration, params string[] settings)
    {
        var controller = new CaseRun.Scripted((snapshot, commands) =>
        {
            foreach (var id in snapshot.OuterLane.Ids)
            {
                (asAcceleration ? commands.SetAcceleration : (Action<int, double, CommandMode>)commands.SetSpeed)(id, value, CommandMode.Exact);
            }
        });
        return Runner.Run(new Scenario().With(["engine=builtin", "cav=1", "duration=30", .. settings]), controller, null, TestContext.Current.CancellationToken);
    }
}
