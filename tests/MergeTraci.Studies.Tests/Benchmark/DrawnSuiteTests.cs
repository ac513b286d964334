using System.Security.Cryptography;
using System.Text;
using MergeTraci.Core;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies.Tests;

public sealed class DrawnSuiteTests
{
    [Fact]
    public void The_official_draw_is_that_of_the_suites_version()
    {
        var suite = BenchmarkSuite.Two();
        var inputs = suite.Cases.Select(each => each.Name + RunKey.Describe(each.Draft.Build().With("engine=builtin", "controller=fifo"), CodeStamp.Unstamped));
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(inputs))), 0, 8);

        // A change to the suite, its rules or "freeway" needs the next version, and then these values.
        Assert.Equal((2, 35, "f9c275671c56459b"), (suite.File.Version, suite.Cases.Count, hash));
        Assert.Equal(new SuiteRules(5, 240, 15, 0.5, 10), suite.File.Rules);
    }

    [Fact]
    public void Draws_differ_and_cover_the_stated_ranges()
    {
        var peaks = Enumerable.Range(1, 40).Select(draw => BenchmarkSuite.Two(draw).Choose(["human-peak"])[0].Draft.Build()).ToList();
        double Load(Scenario road) =>
            road.Demand.Profile.Max(level => level.MainlineVehPerHour + (level.RampVehPerHour / road.Site.MainlineLanes)) / (1880 + (60 * road.Site.MainlineLanes));

        Assert.Equal([2, 3, 4], peaks.Select(road => road.Site.MainlineLanes).Distinct().Order());
        Assert.All(peaks, road => Assert.InRange(road.Site.RampMetres, 350, 650));
        Assert.Equal(1.01, peaks.Min(Load), 0.001);
        Assert.Equal(1.07, peaks.Max(Load), 0.001);
        Assert.Equal(40, peaks.Select(road => (road.Site.RampMetres, road.Demand.Profile[1])).Distinct().Count());
    }

    [Fact]
    public void It_is_the_default_and_a_first_look_uses_neither_the_official_draw_nor_its_seeds()
    {
        var official = new BenchmarkStudy(Request("controller=adaptive"));
        var quick = new BenchmarkStudy(Request("controller=adaptive") with { Quick = true });

        Assert.Equal((2, 1, 35), (official.Suite.File.Version, official.Suite.Draw, official.Cases.Count));
        Assert.Contains(official.Entrants, entrant => entrant.Label == "m-comc");
        Assert.Empty(official.Departures);
        Assert.Contains("The draw is 2", quick.Departures[0]);
        Assert.Empty(quick.Seeds.Intersect(official.Seeds));
    }

    [Theory]
    [InlineData("peak", 2)]
    [InlineData("cacc-peak", 2)]
    [InlineData("cav-30", 1)]
    [InlineData("peak 2-lanes-light", 1)]
    [InlineData("?-lanes-*", 1)]
    public void A_name_that_only_suite_1_has_chooses_that_suite(string names, int version) =>
        Assert.Equal(version, new BenchmarkStudy(Request("controller=alinea") with { Cases = names.Split(' '), Rivals = ["none"] }).Suite.File.Version);

    [Fact]
    public void Every_controller_has_the_vehicles_and_the_traffic_of_none_and_the_floor_lacks_only_the_ramps()
    {
        var study = new BenchmarkStudy(Request("controller=adaptive") with { Cases = ["peak"] });
        string Traffic(Scenario scenario) => RunKey.Of(scenario.With("controller=none"));

        foreach (var each in study.Cases)
        {
            var none = study.ScenarioOf(each, study.Entrants[1]);
            Assert.All(study.Entrants, entrant => Assert.Equal(Traffic(none), Traffic(study.ScenarioOf(each, entrant))));
            Assert.Equal(none.Demand.Profile.Select(level => level with { RampVehPerHour = 0 }), study.ScenarioOf(each, study.Runners.Last()).Demand.Profile);
        }
    }

    [Fact]
    public void A_controller_learns_neither_the_demand_nor_the_traffics_seed()
    {
        var scenario = BenchmarkSuite.Two(101).DraftOf("human-peak", "none").Build().With("engine=builtin", "duration=400");
        List<ControlContext> contexts = [];

        foreach (var seed in new[] { 7, 8 })
        {
            using var run = Runner.Start(scenario.With($"seed={seed}"));
            run.Step();
            contexts.Add(run.Context);
        }

        Assert.All(contexts, context => Assert.Null(context.StatedDemand));
        Assert.Equal(contexts[0].Seed, contexts[1].Seed);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(1)]
    public void On_the_roadside_track_vehicles_are_seen_at_loops_alone_and_none_slips_past(double step)
    {
        var scenario = BenchmarkSuite.Two(101).DraftOf("roadside-peak", "none").Build().With("engine=builtin", $"Engine.StepSeconds={step}");
        HashSet<int> atLastLoop = [];
        using var run = Runner.Start(scenario);

        while (!run.IsOver)
        {
            foreach (var lane in run.Snapshot.Lanes[1..])
            {
                for (var i = 0; i < lane.Count; i++)
                {
                    var loop = Math.Floor(lane.Positions[i] / 250) * 250;
                    Assert.InRange(lane.Positions[i] - loop, 0, Math.Max(lane.Lengths[i], 45 * step));
                    atLastLoop.UnionWith(loop == 750 ? [lane.Ids[i]] : []);
                }
            }

            run.Step();
        }

        Assert.Equal(run.Finish().Vehicles.Finished, atLastLoop.Count);
    }

    [Fact]
    public void Several_programs_share_a_board_under_labels_of_their_own()
    {
        var study = new BenchmarkStudy(Request("command=mine --fast") with { FurtherCommands = ["other", "mine --slow"], Cases = ["cacc-peak"], Rivals = ["none"] });

        Assert.Equal(["mine", "other", "mine-2", "none"], study.Entrants.Select(entrant => entrant.Label));
        Assert.Equal(["sh -c \"a; b\"", "c"], CommandWords.List("sh -c \"a; b\"; c;"));
    }

    private static BenchmarkRequest Request(params string[] settings) => new() { Settings = [.. settings.Select(Setting.Parse)] };
}
