namespace MergeTraci.Studies.Tests;

/// <summary>On networks that nobody has looked at, the counts and the total delay are SUMO's, whatever the controller holds up.</summary>
public sealed class RandomNetworkTests
{
    /// <summary>Set RANDOM_NETWORKS to try more than CI has time for.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("RANDOM_NETWORKS"), out var count) ? count : 10)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Counts_and_delay_are_SUMOs_under_no_control_and_under_a_tight_meter(int seed)
    {
        using var temp = new TempFolder();
        var config = RandomNetwork.Write(seed, temp.Path);
        var scenario = Scenario.Load(config).With("engine=sumo", "merge=r2", "Measure.WarmUpSeconds=0");

        var free = RunAndCompare(scenario.With("controller=none"), temp["none"]);
        var metered = RunAndCompare(scenario.With("controller=alinea", "Controller.Alinea.OccupancyPercent=1"), temp["metered"]);

        Assert.Equal(free, metered);
        SumoTrips.AssertPlain(config, temp["none"]);
    }

    private static int RunAndCompare(Scenario scenario, string folder)
    {
        var run = Runner.Run(scenario, null, folder, TestContext.Current.CancellationToken);
        var trips = SumoTrips.Of(folder);
        var totals = SumoTrips.Read(Path.Combine(folder, "sumo", "statistics.xml"), "statistics")[0];

        Assert.Equal(
            (trips.Count, trips.Count(trip => trip.Number("depart") >= 0), trips.Count(trip => trip.Number("arrival") >= 0)),
            (run.Vehicles.Demanded, run.Vehicles.Inserted, run.Vehicles.Finished));
        Assert.Equal(totals.Element("teleports").Number("total"), run.Safety.Teleports);
        Assert.Equal(totals.Element("safety").Number("collisions"), run.Safety.Collisions);
        Assert.Equal(trips.Delay(), run.TotalDelaySeconds.Value, Math.Max(0.5, 0.03 * trips.Delay()));
        Assert.DoesNotContain(run.Warnings, warning => warning.Contains("SUMO's", StringComparison.Ordinal));
        return run.Vehicles.Demanded;
    }
}
