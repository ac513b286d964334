using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Speed limits and delay on roads with limits by class and signs of their own.</summary>
public sealed class LimitInForceTests
{
    private const string Sign = """<variableSpeedSign id="works" lanes="up_0 up_1"><step time="0" speed="18"/></variableSpeedSign>""";

    [Theory]
    [InlineData("speed-zone-runaway", 12, 12, 12)]
    [InlineData("speed-zone-scaled", 12, 12, 12)]
    [InlineData("speed-zone-runaway", 25, 25, 20)]
    [InlineData("speed-zone-runaway", 33, 33, 20)]
    [InlineData("speed-zone-runaway", 50, 36, 20)]
    [InlineData("speed-zone-scaled", 25, 18, 18)]
    [InlineData("speed-zone-scaled", 50, 18, 18)]
    public void A_limit_gives_its_speed_and_raises_nobodys(string network, double limit, double cavSpeed, double humanSpeed)
    {
        using var run = new CaseRun(network);
        var driven = new HashSet<(bool IsCav, double Speed)>();

        run.Run(
            (snapshot, commands) =>
            {
                commands.MainlineSpeedLimit = new SpeedZone(-900, -300, limit);
                driven.UnionWith(Mainline(snapshot).Where(each => each.Position is > -500 and < -400).Select(each => (each.IsCav, Math.Round(each.Speed, 2))));
            },
            "Network.CavTypes=cav");

        Assert.Equal([(false, humanSpeed), (true, cavSpeed)], driven.Order());
        Assert.All(run.Trips, trip => Assert.Matches("^(cav|human)$", trip.Attribute("vType").Value));
    }

    [Fact]
    public void A_limit_holds_while_the_roads_own_sign_changes()
    {
        using var run = new CaseRun("speed-zone-scaled").Replace("a.add.xml", "speed=\"18\"/>", "speed=\"8\"/><step time=\"90\" speed=\"-1\"/>");
        var (before, after) = (new List<double>(), new List<double>());

        run.Run((snapshot, commands) =>
        {
            commands.MainlineSpeedLimit = new SpeedZone(-1200, -100, 12);
            (snapshot.Time < 90 ? before : after).AddRange(Mainline(snapshot).Where(each => each.Position is > -1000 and < -100).Select(each => each.Speed));
        });

        Assert.Equal(8, before.Max(), 1e-9);
        Assert.Equal(12, after.Max(), 1e-9);
    }

    [Fact]
    public void A_lift_of_the_ramps_limit_is_said_and_leaves_the_roads_own_sign_in_force()
    {
        double FastestOnRamp(CaseRun run, out RunSummary summary)
        {
            var fastest = 0.0;
            summary = run.Run((snapshot, commands) =>
            {
                commands.RampSpeedLimit = new SpeedZone(-400, 0, 30);
                fastest = Math.Max(fastest, Vehicles(snapshot.Ramp).Where(each => each.Position < -10).Select(each => each.Speed).DefaultIfEmpty().Max());
            });
            return fastest;
        }

        using var plain = new CaseRun("speed-zone-scaled");
        using var signed = new CaseRun("speed-zone-scaled").Replace("a.add.xml", "up_0 up_1", "feed_0 :s_0_0 ramp_0");

        Assert.InRange(FastestOnRamp(plain, out var lifted), 28, 30.001);
        Assert.Contains(lifted.Notes, note => note.Contains("lifted the ramp's limit"));
        Assert.Equal(18, FastestOnRamp(signed, out _), 1e-9);
    }

    [Fact]
    public void The_roads_own_sign_is_no_delay_in_either_measure_and_a_controllers_limit_is_in_both()
    {
        using var signed = new CaseRun("total-delay-own-sign");
        using var plain = new CaseRun("total-delay-own-sign").Replace("a.add.xml", Sign, "");

        var own = signed.Run();
        var posted = plain.Run((_, commands) => commands.MainlineSpeedLimit = new SpeedZone(-1200, 0, 18));

        Assert.InRange(own.TotalDelaySeconds.Value, 0.5, 1.5);
        Assert.Equal(own.TotalDelaySeconds.Value, own.DelaySeconds.Overall.Value, 0.2);
        Assert.Contains(own.Notes, note => note.Contains("limit in force"));
        Assert.Equal((1174 / 18.0) - (1174 / 30.0), posted.TotalDelaySeconds.Value, 1.0);
        Assert.Equal(posted.TotalDelaySeconds.Value, posted.DelaySeconds.Overall.Value, 0.2);
        Assert.DoesNotContain(posted.Notes, note => note.Contains("limit in force"));
    }

    /// <summary>The trucks' top speed of 21 m/s hides their limit of 20 m/s from SUMO's client, until a controller slows them down.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(12.0)]
    public void No_controller_moves_the_reference(double? limit)
    {
        using var run = new CaseRun("speed-zone-runaway")
            .Replace("r.rou.xml", "maxSpeed=\"40\"", "maxSpeed=\"21\" speedFactor=\"1.2\"")
            .Replace("r.rou.xml", "type=\"mix\"", "type=\"human\"")
            .Replace("r.rou.xml", "end=\"160\" vehsPerHour=\"30\"", "end=\"160\" number=\"0\"")
            .Replace("r.rou.xml", "end=\"160\" vehsPerHour=\"120\"", "end=\"1\" number=\"1\"")
            .Replace("r.rou.xml", "up acc down", "up");

        var summary = run.Run((_, commands) => commands.MainlineSpeedLimit = limit is { } speed ? new SpeedZone(-900, -300, speed) : null);

        var trip = run.Trips.Single();
        Assert.Equal(trip.Number("duration") - (trip.Number("routeLength") / 20), summary.TotalDelaySeconds.Value, 0.6);
    }

    [Theory]
    [InlineData("speed-zone-runaway")]
    [InlineData("speed-zone-scaled")]
    public void Finding_the_limits_leaves_the_trips_those_of_plain_SUMO(string network)
    {
        using var run = new CaseRun(network).Replace("r.rou.xml", "sigma=\"0\" speedDev=\"0\"", "");

        run.Run();

        run.AssertTripsAreThoseOfPlainSumo();
    }

    [Fact]
    public void Drawn_CAVs_keep_to_the_roads_own_sign()
    {
        using var run = new CaseRun("speed-zone-scaled");
        var fastest = 0.0;

        var summary = run.Run(
            (snapshot, _) => fastest = Math.Max(fastest, Mainline(snapshot).Where(each => each.Position < -10).Select(each => each.Speed).DefaultIfEmpty().Max()),
            "Network.UseRoutes=false", "cav=1", "mainline=300", "ramp=0", "Drivers.CavVehicle.Enabled=true", "Drivers.Cav.SpeedDeviation=0");

        Assert.InRange(fastest, 17, 18.5);
        Assert.InRange(summary.DelaySeconds.Overall.Value, 0, 6);
    }

    private static IEnumerable<Vehicle> Vehicles(LaneVehicles lane) => Enumerable.Range(0, lane.Count).Select(index => lane[index]);

    private static IEnumerable<Vehicle> Mainline(Snapshot snapshot) => snapshot.Lanes[1..].ToArray().SelectMany(Vehicles);
}
