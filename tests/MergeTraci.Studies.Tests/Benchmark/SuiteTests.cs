using System.Security.Cryptography;
using System.Text;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class SuiteTests
{
    private static BenchmarkSuite Suite => BenchmarkSuite.One;

    [Fact]
    public void The_cases_are_those_of_the_suites_version()
    {
        var inputs = Suite.Cases.Select(each => each.Name + RunKey.Describe(each.Draft.Build().With("engine=builtin", "controller=fifo"), CodeStamp.Unstamped));
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(inputs))), 0, 8);

        // A change to the suite or to "field" needs the next version, and then this hash.
        Assert.Equal((1, 32, "8b57623a1ae1690e"), (Suite.File.Version, Suite.Cases.Count, hash));
    }

    [Fact]
    public void Every_case_runs_on_and_keeps_the_rules_of_the_road() =>
        Assert.All(Suite.Cases.Select(each => each.Draft.Build()), scenario => Assert.True(scenario.Measure.RunOn && scenario.Controller.KeepRoadRules));

    [Fact]
    public void The_load_is_the_same_on_any_number_of_lanes()
    {
        var (two, four) = (Case("2-lanes-near").Demand, Case("4-lanes-near").Demand);
        Assert.Equal((1700, 1875, 700), (two.MainlineVehPerHour, four.MainlineVehPerHour, four.RampVehPerHour));
        Assert.Equal([new(0, 1600, 600, 0.1), new(300, 2200 - (800 / 3.0), 800, 0.1), new DemandLevel(1200, 1700 - (500 / 3.0), 500, 0.1)], Case("cav-10-peak").Demand.Profile);
    }

    [Theory]
    [InlineData("cav-30", "3-lanes-near 3-lanes-peak")]
    [InlineData("Cav_10_Peak 2-lanes-light cav-10", "2-lanes-light cav-10-near cav-10-peak")]
    [InlineData("*-ramp-peak", "short-ramp-peak long-ramp-peak")]
    public void Cases_are_chosen_by_name_group_or_pattern(string names, string expected) =>
        Assert.Equal(expected.Split(' '), Suite.Choose(names.Split(' ')).Select(each => each.Name));

    [Fact]
    public void The_groups_have_their_sizes() =>
        Assert.Equal([32, 8, 2, 2, 2, 2, 14, 4, 5, 12, 11, 12, 4, 4, 2, 4], Suite.GroupNames.Select(name => Suite.Choose([name]).Count));

    private static Scenario Case(string name) => Suite.Choose([name]).Single().Draft.Build();
}
