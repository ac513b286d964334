namespace MergeTraci.Studies.Tests.Controllers;

public class ComcRunTests
{
    [Theory]
    [InlineData("comc", "builtin", 2000, 300, 1200)]
    [InlineData("comc", "builtin", 2200, 500, 1200)]
    [InlineData("shanghai", "builtin", 2000, 500, 900)]
    [InlineData("comc", "sumo", 2000, 300, 240)]
    [InlineData("comc", "builtin", 2200, 500, 900, "lc2013")]
    [InlineData("comc", "sumo", 2200, 500, 260, "lc2013")]
    public void Every_cycle_completes(string scenario, string engine, int mainline, int ramp, int seconds, string laneChanges = "sl2015")
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        string[] changes = ["controller=comc", "cav=1", $"engine={engine}", $"mainline={mainline}", $"ramp={ramp}", $"duration={seconds}", "seed=41", $"Drivers.LaneChangeModel={laneChanges}"];

        var run = Runner.Run(Scenario.Load(scenario).With(changes), cancellation: TestContext.Current.CancellationToken);

        Assert.Equal((0, 0, 0), (run.Cycles.Failed, run.Safety.Collisions, run.Safety.Interventions));
        Assert.InRange(run.Cycles.Completed, Math.Max(1, run.Cycles.Started - 2), run.Cycles.Started);
    }

    [Theory]
    [InlineData("comc")]
    [InlineData("mainline-priority")]
    [InlineData("ramp-priority")]
    public void Human_drivers_are_refused(string controller)
    {
        var error = Assert.ThrowsAny<Core.MergeTraciException>(() =>
            Runner.Run(Scenario.Load("comc").With("engine=builtin", $"controller={controller}", "cav=0.9"), cancellation: TestContext.Current.CancellationToken));

        Assert.Contains("CAV", error.Message);
        Assert.Contains(controller, error.Message);
    }
}
