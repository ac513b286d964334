using MergeTraci.Core;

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
        var config = new RandomNetwork(seed, temp.Path, speedDeviation: 0).Config;
        var scenario = Scenario.Load(config).With("engine=sumo", "merge=r2", "Measure.WarmUpSeconds=0", "Network.AddMeter=true");

        var free = RunAndCompare(scenario.With("controller=none"), temp["none"]);
        var metered = RunAndCompare(scenario.With("controller=alinea", "Controller.Alinea.OccupancyPercent=1"), temp["metered"]);

        Assert.Equal(free, metered);
        SumoTrips.AssertPlain(config, temp["none"]);
    }

    /// <summary>The speeds are those of SUMO's own output, 250 to 400 m along the edge before the merge, where all have had time to slow down.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_posted_limit_is_kept_and_makes_nobody_faster(int seed)
    {
        using var temp = new TempFolder();
        var network = new RandomNetwork(seed, temp.Path, speedDeviation: 0.1);
        var limit = new[] { 12, 18, 24, 33, 45 }[seed % 5];
        File.WriteAllText(temp["up.txt"], "edge:up");
        const string Output = "<fcd-output value='fcd.xml'/><fcd-output.filter-edges.input-file value='up.txt'/><device.fcd.period value='2'/>";
        File.WriteAllText(network.Config, File.ReadAllText(network.Config).Replace("</configuration>", Output + "</configuration>"));
        var scenario = Scenario.Load(network.Config).With("engine=sumo", "merge=r2", "Measure.WarmUpSeconds=0", "Network.AddMeter=true");
        var posting = new CaseRun.Scripted((_, commands) => commands.MainlineSpeedLimit = new SpeedZone(-1000, -20, limit));

        Runner.Run(scenario, posting, temp["out"], TestContext.Current.CancellationToken);

        var factors = SumoTrips.Of(temp["out"]).ToDictionary(trip => trip.Attribute("id").Value, trip => trip.Number("speedFactor"));
        var sharesOfAllowed =
            from vehicle in SumoTrips.Read(Path.Combine(temp["out"], "sumo", "out-fcd.xml"), "vehicle")
            where vehicle.Number("pos") is > 250 and < 400
            let withoutControl = network.LimitBeforeMerge(vehicle.Attribute("type").Value.Split('@')[0], vehicle.Parent.Number("time"))
            select vehicle.Number("speed") / (Math.Min(limit, withoutControl) * factors[vehicle.Attribute("id").Value]);

        // The trip output rounds the factors to two digits. That the fastest comes near its limit shows that none is held far below it.
        Assert.InRange(sharesOfAllowed.Max(), 0.93, 1.008);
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
