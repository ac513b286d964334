using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>On a network of the user's: ramp a, an exit, ramp b of two lanes with a signal, and ramp c. Their merge points are 1,000 m apart.</summary>
public sealed class OwnCorridorTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public OwnCorridorTests()
    {
        Needs.Sumo();
        File.WriteAllText(_folder["n.nod.xml"], "<nodes>"
            + string.Concat(new[] { -600, 0, 200, 600, 1000, 1200, 2000, 2200, 2700 }.Select((x, i) => $"<node id='n{i}' x='{x}' y='0'/>"))
            + "<node id='a0' x='-400' y='-60'/><node id='x' x='900' y='-80'/><node id='b0' x='600' y='-160'/><node id='light' x='850' y='-50' type='traffic_light'/><node id='c0' x='1600' y='-60'/></nodes>");
        File.WriteAllText(_folder["n.edg.xml"], "<edges>"
            + string.Concat(new[] { 600, 200, 400, 400, 200, 800, 200, 500 }.Select((metres, i) =>
                $"<edge id='m{i}' from='n{i}' to='n{i + 1}' numLanes='{(metres == 200 ? 3 : 2)}' speed='28' priority='2' length='{metres}'/>"))
            + "<edge id='a' from='a0' to='n1' speed='20'/><edge id='off' from='n3' to='x' speed='20'/><edge id='b0' from='b0' to='light' numLanes='2' speed='20'/>"
            + "<edge id='b' from='light' to='n4' speed='20'/><edge id='c' from='c0' to='n6' speed='20'/></edges>");
        File.WriteAllText(_folder["n.con.xml"], "<connections><connection from='b0' to='b' fromLane='0' toLane='0'/><connection from='b0' to='b' fromLane='1' toLane='0'/>"
            + string.Concat(new[] { 1, 4, 6 }.SelectMany(i => new[] { 1, 2 }, (i, lane) => $"<connection from='m{i}' to='m{i + 1}' fromLane='{lane}' toLane='{lane - 1}'/>")) + "</connections>");
        SumoTrips.Call("netconvert", _folder.Path, "-n", "n.nod.xml", "-e", "n.edg.xml", "-x", "n.con.xml", "--no-internal-links", "-o", "n.net.xml");
        File.WriteAllText(_folder["r.rou.xml"], "<routes>" + string.Concat(new[] { ("m0", "m7", 1200), ("m0", "off", 300), ("a", "m7", 300), ("b0", "m7", 600), ("c", "m7", 300) }.Select((way, i) =>
            $"<flow id='f{i}' from='{way.Item1}' to='{way.Item2}' begin='0' end='300' vehsPerHour='{way.Item3}' departLane='{(way.Item1 == "b0" ? "random" : "best")}' departSpeed='max'/>")) + "</routes>");
        File.WriteAllText(_folder["a.add.xml"], "<additional><inductionLoop id='past' lane='b_0' pos='1' period='1000' file='past.xml'/></additional>");
        File.WriteAllText(Config, "<configuration><net-file value='n.net.xml'/><route-files value='r.rou.xml'/><additional-files value='a.add.xml'/><step-length value='0.5'/><end value='500'/></configuration>");
    }

    private string Config => _folder["c.sumocfg"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Without_control_the_trips_are_plain_SUMOs_and_the_total_delay_is_that_of_a_run_with_one_merge()
    {
        var one = Load("merge=b").Run();
        var all = Load("merge=ALL").Run(folder: _folder["out"]);

        SumoTrips.AssertPlain(Config, _folder["out"]);
        Assert.Equal(one.TotalDelaySeconds.Value, all.TotalDelaySeconds.Value, 1e-9);
        Assert.Equal([("a", 0, 25), ("b", 1000, 50), ("c", 2000, 25)], all.Merges.Select(merge => (merge.Id, merge.PositionMetres, merge.RampVehicles)));
        Assert.Equal(one.RampWait, all.Merges[1].RampWait);
        Assert.Null(one.Merges);
    }

    [Fact]
    public void Some_merges_are_put_in_driving_order()
    {
        var scenario = Load("merge=c + a", "duration=10");

        Assert.Equal("a+c", scenario.Network.Merge);
        Assert.Equal([0, 2000], scenario.Run().Merges.Select(merge => merge.PositionMetres));
    }

    [Theory]
    [InlineData("no single merge \"d\"", "merge=a+d")]
    [InlineData("a twice", "merge=a+A")]
    [InlineData("need route files", "merge=all", "Network.UseRoutes=false")]
    public void A_wrong_choice_is_refused(string cause, params string[] settings) => Assert.Contains(cause, Assert.Throws<InputException>(() => Load(settings)).Message);

    [Fact]
    public void A_meter_stops_and_counts_both_lanes_of_its_ramp()
    {
        var (passed, queue, shown) = (0, 0, 0);

        Load("merge=all").Run(
            (road, commands) =>
            {
                var snapshot = road.Merges[1];
                commands.Merges[1].RampSignalGreen = road.Time > 120;
                (queue, shown) = road.Time == 120 ? (snapshot.RampQueueCount, snapshot.Ramp.Count) : (queue, shown);
                Assert.True(road.Time > 120 || snapshot.RampLoopCount == 0);
                passed = snapshot.RampLoopCount;
            },
            _folder["out"]);

        Assert.InRange(queue, 19, 20);
        Assert.InRange(shown, 5, 15);
        Assert.Equal(SumoTrips.Read(Directory.GetFiles(_folder["out/sumo"], "*past.xml").Single(), "interval").Single().Number("nVehContrib"), passed);
    }

    [Fact]
    public void The_lane_that_gives_way_after_the_signal_gets_its_turn()
    {
        File.WriteAllText(_folder["r.rou.xml"], File.ReadAllText(_folder["r.rou.xml"]).Replace("<routes>", "<routes><vType id='DEFAULT_VEHTYPE' lcSpeedGain='0' lcKeepRight='0'/>"));
        var summary = Load("merge=all", "duration=900").Run((road, commands) => commands.Merges[1].RampSignalGreen = road.Time % 14 < 2.5, _folder["out"]);

        var arrivals = SumoTrips.Of(_folder["out"]).Where(trip => trip.Attribute("id").Value.StartsWith("f3", StringComparison.Ordinal)).Take(20).Select(trip => trip.Attribute("departLane").Value);
        Assert.Contains("01010101", string.Concat(arrivals.Select(lane => lane[^1])));
        Assert.Equal((0, 0), (summary.Safety.Teleports, summary.Safety.Collisions));
    }

    [Fact]
    public void A_signal_before_a_bypass_joins_the_ramp_meters_that_ramp()
    {
        string Changed(string file, string text, string with) => File.ReadAllText(_folder[file]).Replace(text, with);
        File.WriteAllText(_folder["n.nod.xml"], Changed("n.nod.xml", "</nodes>", "<node id='cl' x='1750' y='-60' type='traffic_light'/><node id='cj' x='1850' y='-30'/><node id='by' x='1600' y='-25'/></nodes>"));
        File.WriteAllText(_folder["n.edg.xml"], Changed("n.edg.xml", "<edge id='c' from='c0' to='n6' speed='20'/>",
            "<edge id='c' from='c0' to='cl' speed='20'/><edge id='c1' from='cl' to='cj' speed='20'/><edge id='bypass' from='by' to='cj' speed='20' priority='1'/><edge id='c2' from='cj' to='n6' speed='20'/>"));
        SumoTrips.Call("netconvert", _folder.Path, "-n", "n.nod.xml", "-e", "n.edg.xml", "-x", "n.con.xml", "--no-internal-links", "-o", "n.net.xml");

        var merges = Load("merge=all", "controller=hero", "Controller.Hero.OccupancyPercent=3", "Controller.Hero.MaxSlaves=0").Run().Merges;

        Assert.Equal([("a", 0), ("b", 0), ("c2", 0), ("c1", 1)], merges.Select(merge => (merge.Id, merge.Mainline)));
        Assert.Null(merges[2].LeftAlone);
        Assert.True(merges[3].RedSeconds > 50);
    }

    [Fact]
    public void Ramps_without_a_signal_are_left_alone_unless_meters_are_added()
    {
        var asTheyAre = Load("merge=all", "controller=hero", "duration=10").Run();
        var metered = Load("merge=all", "Network.AddMeter=true", "duration=100").Run((_, commands) => commands.Merges.ToList().ForEach(each => each.RampSignalGreen = false));

        Assert.Contains(asTheyAre.Warnings, warning => warning.StartsWith("At merges a, c: No control.", StringComparison.Ordinal) && warning.Contains("Network.AddMeter"));
        Assert.All(metered.Merges, merge => Assert.InRange(merge.RampWait.LongestSeconds.Value, 70, 100));
        Assert.DoesNotContain(metered.Warnings, warning => warning.Contains("SUMO's"));
    }

    private Scenario Load(params string[] settings) =>
        ScenarioDraft.Load(Config).With(settings.Prepend("engine=sumo").Prepend("controller=none").Prepend("Measure.WarmUpSeconds=0").Select(Setting.Parse)).Build();
}
