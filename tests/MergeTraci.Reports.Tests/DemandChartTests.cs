using MergeTraci.Studies;

namespace MergeTraci.Reports.Tests;

public sealed class DemandChartTests
{
    [Fact]
    public void Each_lane_the_ramp_and_the_trucks_are_drawn_to_the_runs_end()
    {
        var scenario = new Scenario().With(
            "demand=" + Repository.PathOf("tests/Cases/counts/flowrouter.txt"), "mainline-station=main_0+main_1", "ramp-station=on_0", "Site.MainlineLanes=2");
        var lines = Assert.Single(DemandChart.Of(scenario)).Panels.SelectMany(panel => panel.Layers).OfType<Series>().ToDictionary(series => series.Label);
        Assert.Equal(["Lane 1 (outer)", "Lane 2", "Ramp", "Trucks, mainline", "Trucks, ramp"], lines.Keys);
        Assert.Equal([0, 300, 600], lines["Ramp"].X);
        Assert.Equal([1200, 1440, 1440], lines["Lane 1 (outer)"].Y);
    }

    [Fact]
    public void A_constant_demand_has_no_figure_and_a_long_profile_a_bounded_one()
    {
        var scenario = new Scenario().With("duration=50000");
        Assert.Empty(DemandChart.Of(scenario));
        scenario.Demand.Profile = [.. Enumerable.Range(0, 50_000).Select(second => new Core.DemandLevel(second, second % 2 * 1000, 0, 0))];
        Assert.Equal(Enumerable.Repeat(500.0, 1001), DemandChart.Of(scenario)[0].Panels[0].Layers.OfType<Series>().First().Y);
    }
}
