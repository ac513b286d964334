using System.Xml.Linq;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Holds the virtual detectors to SUMO's own, in a run that jams.</summary>
public sealed class AgainstSumoDetectorTests
{
    private const double Duration = 420;

    [Fact]
    public void Counts_speeds_densities_and_merges_are_those_that_SUMO_writes()
    {
        Needs.Sumo();
        using var folder = new TempFolder();
        File.WriteAllText(folder["own.add.xml"], $"""
            <additional>
              <inductionLoop id="line" lane="downstream_0" pos="300" period="60" file="{folder["loop.xml"]}"/>
              <laneAreaDetector id="area" lane="approach.9_0" pos="0" endPos="250" period="60" file="{folder["area.xml"]}"/>
            </additional>
            """);
        File.WriteAllText(folder["own.sumocfg"], $"""
            <configuration>
              <net-file value="{Repository.PathOf("sumo-networks/shanghai-outer-lane/site.net.xml")}"/>
              <additional-files value="own.add.xml"/>
              <lanechange-output value="changes.xml"/>
              <fcd-output value="fcd.xml"/>
            </configuration>
            """);
        string[] settings =
        [
            "engine=sumo", "controller=none", "mainline=2200", "ramp=900", $"duration={Duration}",
            "Drivers.LaneChangeModel=lc2013", "Engine.StepSeconds=0.5", "Engine.LockUpSeconds=0",
        ];
        var scenario = Scenario.Load(folder["own.sumocfg"]).With(settings);
        var site = ScenarioNetwork.SiteOf(scenario);
        var data = new DetectorData(DetectorLayout.For(site), Duration);
        var log = new MergerLog();
        new PreparedRun(scenario) { Observer = RunObservers.Of(new VirtualDetectors(data), log) }.RunInto(folder["out"], TestContext.Current.CancellationToken);

        IEnumerable<XElement> Output(string name, string element) =>
            XDocument.Load(Directory.GetFiles(folder.Path, "*" + name, SearchOption.AllDirectories).Single()).Descendants(element);
        static Period PeriodOf(XElement interval) => new((double)interval.Attribute("begin"), (double)interval.Attribute("end"));

        var loops = Output("loop.xml", "interval").Where(interval => PeriodOf(interval).Seconds == 60).ToList();
        Assert.Equal(7, loops.Count);
        Assert.All(loops, loop => Assert.Equal((double)loop.Attribute("nVehEntered"), data.Flow(PeriodOf(loop)) / 60, 1.01));
        Assert.Equal(loops.Sum(loop => (double)loop.Attribute("nVehEntered")), data.Flow(new Period(0, Duration)) * Duration / 3600, 1.01);

        // SUMO counts a vehicle while any part of it is on the detector, and we while its front is.
        var areas = Output("area.xml", "interval").Where(interval => PeriodOf(interval) is { Seconds: 60, From: >= 120 }).ToList();
        Assert.Contains(areas, area => (double)area.Attribute("meanSpeed") < 10);
        Assert.All(areas, area =>
        {
            var ours = data.On(new Stretch(-250, 0), PeriodOf(area));
            Assert.Equal(1, ours.SpeedKmh / Units.ToKmh((double)area.Attribute("meanSpeed")), 0.05);
            Assert.Equal(1, ours.Seconds / (double)area.Attribute("sampledSeconds"), 0.05);
        });

        var merges = Output("changes.xml", "change").Where(change => (string)change.Attribute("from") == "merging_0").Select(change => (double)change.Attribute("pos")).ToList();
        var places = log.Mergers.Select(merger => merger.LaneShare * site.AccelerationLaneEnd).OfType<double>().ToList();
        Assert.Equal(merges.Count, places.Count, 1.01);
        Assert.Equal(merges.Take(places.Count).Average(), places.Average(), 1.0);

        var stopped = Output("fcd.xml", "vehicle")
            .Where(vehicle => (string)vehicle.Attribute("lane") == "merging_0" && (double)vehicle.Attribute("speed") < Units.StandingSpeed)
            .DistinctBy(vehicle => (string)vehicle.Attribute("id"))
            .Count();
        Assert.True(stopped > 5);
        Assert.Equal(stopped, log.Mergers.Count(merger => merger.Stopped), 1.01);
    }
}
