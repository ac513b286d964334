using MergeTraci.Core;

namespace MergeTraci.Studies.Tests.Controllers;

public class MComcShortRoadTests
{
    [Theory]
    [InlineData("builtin", "Site.MainlineLanes=3")]
    [InlineData("builtin", "Site.MainlineSpeedKmh=80")]
    [InlineData("builtin", "Site.MainlineSpeedKmh=130", "Site.RampMetres=150")]
    [InlineData("builtin", "Site.RampSpeedKmh=100", "Site.RampMetres=200")]
    [InlineData("builtin", "Site.AccelerationLaneMetres=100")]
    [InlineData("builtin", "Site.AccelerationLaneMetres=60", "Site.RampMetres=400")]
    [InlineData("builtin", "Site.AccelerationLaneMetres=1500")]
    [InlineData("builtin", "Site.UpstreamMetres=300")]
    [InlineData("builtin", "Site.UpstreamMetres=500", "Site.RampMetres=1500", "cav=0.3")]
    [InlineData("builtin", "cav=0.3")]
    [InlineData("builtin", "mainline=1800", "ramp=500")]
    [InlineData("sumo", "Site.UpstreamMetres=1000", "duration=500")]
    public void On_a_short_road_cycles_complete_and_the_ramps_demand_gets_through(string engine, params string[] road)
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        var summary = Run([$"engine={engine}", .. road]);

        Assert.Equal(0, summary.Safety.Collisions);
        Assert.InRange(summary.Cycles.Completed, Math.Max(10, 0.85 * summary.Cycles.Started), summary.Cycles.Started);
        Assert.InRange(summary.Vehicles.Demanded - summary.Vehicles.Inserted, 0, 8);
        Assert.InRange(summary.DelaySeconds.Ramp.Value, 0, 120);
    }

    [Fact]
    public void The_notes_say_what_was_fitted_and_fitting_can_be_turned_off()
    {
        Assert.Contains(Run("duration=60").Notes, note => note.Contains("is not the paper's") && note.Contains("along the acceleration lane"));
        Assert.Contains("60 m too short", Assert.Throws<InfeasibleException>(() => Run("Controller.MComc.FitToRoad=false")).Message);
    }

    [Fact]
    public void The_warning_that_traffic_was_left_alone_stays_only_while_there_is_no_plan()
    {
        static RunSummary Late(int duration) =>
            new WatchedRun(scenario => scenario.Demand.Profile = [new(0, 1800, 0, 0.7), new(100, 1800, 500, 0.7)], $"duration={duration}").Summary;

        Assert.Contains(Late(90).Warnings, warning => warning.Contains("left traffic alone"));
        Assert.DoesNotContain(Late(120).Warnings, warning => warning.Contains("left traffic alone"));
        Assert.Contains(Late(120).Notes, note => note.Contains("first plan at 100 s"));
    }

    private static RunSummary Run(params string[] settings) =>
        new WatchedRun(["mainline=1400", "ramp=350", "cav=0.7", "Site.RampMetres=165", .. settings]).Summary;
}
