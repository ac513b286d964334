using MergeTraci.Core;

namespace MergeTraci.Studies.Tests.Controllers;

/// <summary>The adaptive controller with real vehicles, on a road that has a capacity drop.</summary>
public sealed class AdaptiveFreewayTests
{
    private static readonly Scenario Overload = Scenario.Load("freeway").With(
        "engine=builtin", "Site.MainlineLanes=2", "mainline=1680", "ramp=850", "Measure.RunOn=true", "Controller.KnowsDemand=false");

    [Theory]
    [InlineData("Drivers.CavPreset=human", 0.7)]
    [InlineData("Drivers.CavPreset=measured-acc", 0.7)]
    [InlineData("Drivers.CavPreset=cacc", 0.7)]
    [InlineData("Engine.StepSeconds=1", 1)]
    public void It_keeps_an_overloaded_merge_flowing_and_the_queue_on_the_ramp(string setting, double mostShare)
    {
        var (adaptive, none) = (Runs("controller=adaptive", setting), Runs("controller=none", setting));

        Assert.InRange(Delay(adaptive) / Delay(none), 0, mostShare);
        Assert.All(adaptive, run => Assert.InRange(run.RampWait.LongestSeconds.Value, 0, 240));
        Assert.InRange(adaptive.Average(run => run.RampWait.SpillbackSeconds), 0, 15);
        Assert.Equal(0, adaptive.Sum(run => run.Safety.Collisions));
    }

    [Fact]
    public void Pacing_gains_beyond_the_meter() =>
        Assert.InRange(Delay(Runs("controller=adaptive")) / Delay(Runs("controller=adaptive", "Controller.Adaptive.PaceMainline=false")), 0, 0.9);

    [Theory]
    [InlineData("adaptive")]
    [InlineData("pi-alinea")]
    public void With_loops_alone_a_meter_acts_and_keeps_its_queue_off_the_street(string controller)
    {
        string[] roadside = ["cav=0", "Controller.Sensing.LoopSpacingMetres=250", "Controller.Sensing.MissedShare=0.1", "Site.RampMetres=600"];
        string[] storage = controller == "pi-alinea" ? ["Controller.PiAlinea.StorageShare=0.4"] : [];

        var runs = Runs([$"controller={controller}", .. roadside, .. storage]);

        Assert.InRange(runs.Max(run => run.RampWait.LongestSeconds.Value), 60, 240);
        Assert.Equal(0, runs.Sum(run => run.RampWait.SpillbackSeconds));
    }

    [Fact]
    public void M_CoMC_can_stand_aside_where_it_has_no_plan()
    {
        string[] standingAside = ["controller=m-comc", "Controller.MComc.StandsAside=true"];

        Assert.Equal(Delay(Runs("controller=none")), Delay(Runs(standingAside)));
        Assert.Contains("does not fit this road", Runs([.. standingAside, "Site.AccelerationLaneMetres=0", "mainline=800", "ramp=200"])[0].Warnings[^1]);
    }

    private static List<RunSummary> Runs(params string[] settings) => [.. Enumerable.Range(201, 4).Select(seed => Runner.Run(Overload.With([$"seed={seed}", .. settings])))];

    private static double Delay(List<RunSummary> runs) => runs.Average(run => run.TotalDelaySeconds.Value);
}
