using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Running on finishes the measured vehicles' trips, and changes nothing else.</summary>
public sealed class RunOnTests
{
    [Theory]
    [InlineData("builtin")]
    [InlineData("sumo")]
    public void The_same_vehicles_are_followed_to_their_end(string engine)
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        var scenario = Scenario.Load("shanghai-outer-lane").With(
            "engine=" + engine, "controller=none", "Site.LaneEnd=zipper", "Drivers.LaneChangeModel=lc2013", "duration=200", "Measure.WarmUpSeconds=50");
        var (cut, whole) = (Run(scenario), Run(scenario.With("Measure.RunOn=true")));

        Assert.Equal((cut.Vehicles.Demanded, cut.Vehicles.Demanded), (whole.Vehicles.Demanded, whole.Vehicles.Finished));
        Assert.Equal((cut.ThroughputVehPerHour, cut.FuelLitres, cut.ApproachSpeedKmh), (whole.ThroughputVehPerHour, whole.FuelLitres, whole.ApproachSpeedKmh));
        Assert.True(whole.TotalDelaySeconds > cut.TotalDelaySeconds && whole.Vehicles.Measured > cut.Vehicles.Measured);
        Assert.InRange(whole.Section.RunOnSeconds, 110, 200);
        Assert.Empty(whole.Warnings);
    }

    [Fact]
    public void Total_delay_no_longer_grows_with_the_length_of_the_run()
    {
        double Delay(int seconds, bool runOn) => Enumerable.Range(1, 8).Average(seed =>
            Run(Scenario.Load("shanghai-outer-lane").With("engine=builtin", $"seed={seed}", $"duration={seconds}", $"Measure.RunOn={runOn}")).TotalDelaySeconds.Value);

        var steady = Delay(3000, runOn: true);
        Assert.InRange(Delay(600, runOn: false) / steady, 0, 0.85);
        Assert.InRange(Delay(600, runOn: true) / steady, 0.9, 1.1);
    }

    [Fact]
    public void A_run_that_cannot_finish_stops_at_the_limit_and_warns()
    {
        var summary = Run(Scenario.Load("shanghai-outer-lane").With("engine=builtin", "duration=400", "Measure.RunOn=true", "Measure.MaxRunOnSeconds=20"));

        Assert.Equal(20, summary.Section.RunOnSeconds);
        Assert.Contains(summary.Warnings, warning => warning.Contains("Raise Measure.MaxRunOnSeconds"));
    }

    private static RunSummary Run(Scenario scenario) => Runner.Run(scenario, cancellation: TestContext.Current.CancellationToken);
}
