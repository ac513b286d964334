using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class CorridorControllerTests
{
    /// <summary>Only the last merge, whose ramp is short, has more than it can carry.</summary>
    private static readonly string[] Overloaded = ["mainline=1450", "ramp=500", "Corridor.RampFlowFactors=[0.6, 1, 1.8]", "Corridor.ExitShares=[0.1]", "duration=1500"];

    [Theory]
    [InlineData("hero", "Hero")]
    [InlineData("metaline", "Metaline")]
    [InlineData("metanet-mpc", "MetanetMpc")]
    public void It_meters_an_overloaded_road_within_its_wait_limit_and_leaves_a_light_one_nearly_alone(string name, string section)
    {
        RunSummary Heavy(int limit) => SmallCorridor.With([.. Overloaded, $"controller={name}", $"Controller.{section}.Meter.MaxWaitSeconds={limit}", $"Controller.{section}.Meter.MinRateVehPerHour=200"]).Run();
        var light = SmallCorridor.With($"controller={name}", "duration=900").Run();

        // A wait also has the way from the signal onto the mainline.
        Assert.InRange(Heavy(limit: 400).RampWait.LongestSeconds.Value, 130, 460);
        Assert.InRange(Heavy(limit: 60).RampWait.LongestSeconds.Value, 30, 120);
        Assert.Equal(SmallCorridor.With("duration=900").Run().TotalDelaySeconds.Value, light.TotalDelaySeconds.Value, 1.0);
    }

    [Fact]
    public void Hero_shares_the_bottlenecks_queue_with_the_ramps_upstream()
    {
        RunSummary Under(int slaves) => SmallCorridor.With([.. Overloaded, "controller=hero", $"Controller.Hero.MaxSlaves={slaves}", "Controller.Hero.MasterQueueShare=0.3"]).Run();
        var (local, coordinated) = (Under(slaves: 0), Under(slaves: 2));

        Assert.Equal(0, local.ControllerMeasures["coordinated_share"]);
        Assert.InRange(coordinated.ControllerMeasures["coordinated_share"], 0.2, 1);
        Assert.True(coordinated.Merges[0].MeanRampWaitSeconds > 1.5 * local.Merges[0].MeanRampWaitSeconds);
    }

    [Theory]
    [InlineData("hero")]
    [InlineData("metaline")]
    public void Loops_are_all_that_it_needs(string name)
    {
        var scenario = SmallCorridor.With([.. Overloaded, $"controller={name}"]);

        Assert.InRange(scenario.With("Controller.Sensing.LoopSpacingMetres=500").Run().Merges[2].RedSeconds.Value / scenario.Run().Merges[2].RedSeconds.Value, 0.7, 1.3);
    }
}
