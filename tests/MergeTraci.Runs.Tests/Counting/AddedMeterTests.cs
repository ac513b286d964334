using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Network.AddMeter, on a ramp of two edges: feed, from 485 to 128 m before the merge point, and ramp.</summary>
public sealed class AddedMeterTests : IDisposable
{
    private const string AddMeter = "Network.AddMeter=true";

    private readonly CaseRun _run = new("meter-without-signal");

    public void Dispose() => _run.Dispose();

    [Fact]
    public void Without_the_option_a_meter_is_refused_and_the_message_names_it() =>
        Assert.Contains(AddMeter, Assert.Throws<InfeasibleException>(() => _run.Run("controller=pi-alinea")).Message);

    [Fact]
    public void With_it_a_meter_runs_and_the_users_files_stay()
    {
        var network = File.ReadAllText(_run["n.net.xml"]);

        var summary = _run.Run("controller=pi-alinea", AddMeter);

        Assert.Contains(summary.Notes, note => note.Contains("200 m before the merge point, 285 m along edge feed"));
        Assert.DoesNotContain(summary.Warnings, warning => warning.Contains("SUMO's"));
        Assert.Equal(network, File.ReadAllText(_run["n.net.xml"]));
        Assert.InRange(Counted("loops.xml", "mergetraci_meter_passage_0"), 15, 24);
    }

    [Fact]
    public void None_stays_plain_SUMO()
    {
        _run.Run(AddMeter);

        _run.AssertTripsAreThoseOfPlainSumo();
    }

    [Theory]
    [InlineData("", -200)]
    [InlineData("Network.MeterMetres=60", -60)]
    [InlineData("Network.MeterMetres=0", -8.36)]
    public void Red_stops_the_ramp_at_the_stated_place(string setting, double place)
    {
        var front = 0.0;

        _run.Run(
            (snapshot, commands) =>
            {
                commands.RampSignalGreen = false;
                front = snapshot.Ramp.Count > 0 ? snapshot.Ramp.Positions[0] : front;
            },
            [AddMeter, .. setting.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.InRange(front, place - 1.5, place);
    }

    /// <summary>Drivers without randomness do the same on the cut edge as on the whole one, so every output must be the same too.</summary>
    [Theory]
    [InlineData(200)]
    [InlineData(400)]
    public void A_green_meter_leaves_trips_signs_stops_and_detectors_as_they_were(int metres)
    {
        _run.Replace("r.rou.xml", "probability=\"0.5\" ", "probability=\"0.5\" sigma=\"0\" speedDev=\"0\" ")
            .Replace("r.rou.xml", "vehsPerHour=\"3000\"", "number=\"1\"")
            .Replace("r.rou.xml", "</routes>", """
                <trip id="short" type="cav" depart="1" from="feed" to="feed" arrivalPos="-20"/>
                <trip id="bus" type="cav" depart="30" from="feed" to="down"><stop busStop="halt" duration="2"/><stop lane="feed_0" endPos="350" duration="2"/></trip>
                </routes>
                """)
            .Replace("a.add.xml", "</additional>", """
                <variableSpeedSign id="sign" lanes="feed_0"><step time="0" speed="14"/></variableSpeedSign>
                <busStop id="halt" lane="feed_0" startPos="300" endPos="320"/>
                <inductionLoop id="early" lane="feed_0" pos="50" period="120" file="own.xml"/>
                <inductionLoop id="late" lane="feed_0" pos="-30" period="120" file="own.xml"/>
                <laneAreaDetector id="across" lane="feed_0" pos="60" length="280" period="120" file="area.xml"/>
                <laneAreaDetector id="onward" lane="feed_0" pos="200" length="200" period="120" file="area.xml"/>
                <laneAreaDetector id="listed" lanes="feed_0 ramp_0" pos="10" endPos="40" period="120" file="area.xml"/>
                </additional>
                """);
        string[] Outputs() =>
        [
            .. _run.Trips.Select(trip => $"{trip.Attribute("id")} {trip.Attribute("arrival")} {trip.Attribute("routeLength")} {trip.Attribute("stopTime")}"),
            .. Intervals("out-own.xml").Select(loop => $"{loop.Attribute("id")} {loop.Attribute("nVehContrib")} {loop.Attribute("speed")}"),
            .. Intervals("out-area.xml").Select(area => $"{area.Attribute("id")} {area.Attribute("nVehSeen")} {area.Number("sampledSeconds"):0}"),
        ];

        var plain = _run.Run();
        var expected = Outputs();
        var metered = _run.Run((_, _) => { }, AddMeter, $"Network.MeterMetres={metres}");

        Assert.Equal(expected, Outputs());
        Assert.Equal(plain.TotalDelaySeconds.Value, metered.TotalDelaySeconds.Value, 0.01);
    }

    [Theory]
    [InlineData("<busStop id='halt' lane='feed_0' startPos='270' endPos='300'/>", "a.add.xml, line 2: this <busStop> reaches across the stop line")]
    [InlineData("<calibrator id='c' edge='feed' pos='10'/>", "a calibrator works the whole of edge feed")]
    public void What_cannot_be_cut_is_refused(string element, string message)
    {
        _run.Replace("a.add.xml", "</additional>", element + "</additional>");

        Assert.Contains(message, Assert.Throws<InputException>(() => _run.Run("controller=alinea", AddMeter)).Message);
    }

    [Theory]
    [InlineData("Network.AddMeter=true Network.MeterMetres=600", "only 485 m of ramp")]
    [InlineData("Network.MeterMetres=100", "Network.AddMeter is false")]
    [InlineData("Network.AddMeter=true Site.RampSignalMetres=100", "Network.MeterMetres places")]
    public void A_place_that_cannot_be_had_is_refused(string settings, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => _run.Run(settings.Split(' '))).Message);

    [Fact]
    public void A_ramp_with_a_signal_keeps_it()
    {
        using var run = new CaseRun("speed-zone-scaled");

        Assert.Contains(run.Run("controller=alinea", AddMeter).Notes, note => note.Contains("a signal of its own, s."));
    }

    [Theory]
    [InlineData("sumo", 200)]
    [InlineData("builtin", 200)]
    [InlineData("builtin", 450)]
    public void It_meters_a_drawn_demand_on_either_engine_however_near_the_ramps_start(string engine, int metres)
    {
        var summary = _run.Run(
            (_, commands) => commands.RampSignalGreen = false,
            AddMeter, $"Network.MeterMetres={metres}", $"engine={engine}", "Network.UseRoutes=false", "mainline=300", "ramp=600");

        Assert.Null(summary.DelaySeconds.Ramp);
        Assert.True(summary.RampWait.LongestSeconds > 60);
    }

    private List<System.Xml.Linq.XElement> Intervals(string file) => SumoTrips.Read(_run[Path.Combine("out", "sumo", file)], "interval");

    private double Counted(string file, string loop) => Intervals(file).Where(each => each.Attribute("id").Value == loop).Sum(each => each.Number("nVehContrib"));
}
