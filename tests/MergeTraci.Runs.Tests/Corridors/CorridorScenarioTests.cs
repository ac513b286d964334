using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class CorridorScenarioTests : IDisposable
{
    private const string Counts = "time_s,main,a,b,c,off\n0,2000,400,200,600,600\n300,1000,200,0,300,480\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Corridor.MergeMetres=[100, 1500, 2500]", "the first is 0")]
    [InlineData("Corridor.MergeMetres=[0, 1500, 1900]", "at least 820 m after")]
    [InlineData("Corridor.RampMetres=[600, 600]", "has 2 values, and needs 3")]
    [InlineData("Corridor.RampFlowFactors=[1, -1, 1]", "from 0 to 10")]
    [InlineData("Corridor.ExitMetres=[350]", "between two merges")]
    [InlineData("Corridor.ExitMetres=[2900]", "between two merges")]
    [InlineData("Corridor.ExitShares=[30]", "from 0 to 1")]
    [InlineData("Corridor.ExitShares=[]", "Give each exit its share")]
    [InlineData("Site.LaneEnd=zipper", "dead end")]
    public void A_road_that_cannot_be_built_is_refused(string setting, string mend) => Assert.Contains(mend, Assert.Throws<InputException>(() => SmallCorridor.With(setting)).Message);

    [Fact]
    public void Counts_give_each_ramp_its_flow_and_each_exit_its_share_and_the_stored_scenario_repeats_the_run()
    {
        var scenario = Counted("Demand.Counts.ExitStations=[\"off\"]");
        var layout = ScenarioCorridor.LayoutOf(scenario);

        Assert.Equal([[400, 200], [200, 0], [600, 300]], Enumerable.Range(0, 3).Select(merge => layout.DemandAt(merge).Profile.Select(level => level.RampVehPerHour)));
        Assert.Equal([0.3], scenario.Corridor.ExitShares);
        var summary = scenario.Run(folder: _folder["out"]);
        Assert.Equal(summary.TotalDelaySeconds, Scenario.Load(Path.Combine(_folder["out"], RunFiles.Scenario)).Run().TotalDelaySeconds);
    }

    [Theory]
    [InlineData("Site.RampMetres=500")]
    [InlineData("Corridor.RampFlowFactors=[2, 2, 2]")]
    public void An_option_that_the_corridor_replaces_is_named(string setting) =>
        Assert.Contains(Counted(setting).With("duration=10").Run().Warnings, warning => warning.Contains(setting.Split('=')[0]) && warning.Contains("no effect"));

    [Fact]
    public void A_ramp_flow_that_is_given_replaces_all_the_counted_ones() =>
        Assert.All(ScenarioCorridor.LayoutOf(Counted("ramp=111")).DemandAt(2).Profile, level => Assert.Equal(111, level.RampVehPerHour));

    [Theory]
    [InlineData("Demand.Counts.RampStations=[\"a\", \"b\"]", "flows for 2 on-ramps")]
    [InlineData("Demand.Counts.RampStations=[\"a\", \"b\", \"a\"]", "named for two ramps")]
    [InlineData("Demand.Counts.ExitStations=[\"main\"]", "both the mainline")]
    public void Stations_that_do_not_fit_are_refused(string setting, string cause) => Assert.Contains(cause, Assert.Throws<InputException>(() => Counted(setting)).Message);

    private Scenario Counted(string setting)
    {
        File.WriteAllText(_folder["counts.csv"], Counts);
        return SmallCorridor.With(
            $"Demand.Profile={_folder["counts.csv"]}", "Demand.Counts.MainlineStation=main", "Demand.Counts.Unit=veh/h", "Demand.Counts.PerLane=false",
            "Demand.Counts.RampStations=[\"a\", \"b\", \"c\"]", "Corridor.ExitShares=[0.05]", setting);
    }
}
