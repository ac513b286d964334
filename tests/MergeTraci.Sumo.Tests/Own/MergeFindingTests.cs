using System.Xml.Linq;
using MergeTraci.Core;

namespace MergeTraci.Sumo.Tests;

public sealed class MergeFindingTests
{
    private static readonly string Fixture = Repository.PathOf("tests/MergeTraci.Sumo.Tests/Fixtures/motorway.net.xml");

    [Fact]
    public void Every_kind_of_merge_is_found_and_no_exit_is_taken_for_one()
    {
        (string, MergeKind, int, double)[] expected =
        [
            ("Auffahrt_Süd", MergeKind.DeadEnd, 2, 240), ("addedRamp", MergeKind.AddedLane, 2, 500), ("directRamp", MergeKind.Direct, 2, 0),
            ("leftRamp", MergeKind.DeadEnd, 2, 180), ("weavingRamp", MergeKind.Weaving, 2, 300), ("zipperRamp", MergeKind.Zipper, 2, 150),
        ];
        Assert.Equal(expected, Describe(Fixture).OrderBy(merge => merge.Item1, StringComparer.Ordinal));
    }

    [Fact]
    public void A_chain_of_curved_edges_counts_with_its_junctions_limits_and_signal()
    {
        var lengths = XDocument.Load(Fixture).Descendants("lane").ToDictionary(lane => lane.Attribute("id").Value, lane => Drive.Number(lane, "length"));
        var road = All(Fixture).Single(merge => merge.Id == Motorway.Metered).SiteRoad;
        var site = road.Site;

        Assert.Equal(["entry", "beforeExit", "curve", "approach", "a1", "a2", "ab"], road.Route(Road.Mainline));
        Assert.Equal(["loop", Motorway.Metered, "a1", "a2", "ab"], road.Route(Road.Ramp));
        Assert.Equal(-150 - lengths[":a_0_0"] - lengths[":meter_0_0"], site.RampSignal.Value, 1e-9);
        Assert.Equal(-750 - lengths[":a_0_0"] - lengths[":meter_0_0"], site.RampStart, 1e-9);
        Assert.Equal((30, 17), (site.MainlineSpeed, site.RampSpeed));
        Assert.Equal(700, site.MainlineLimits.Where(zone => zone.Speed == 25).Sum(zone => zone.To - zone.From), 1e-9);
        Assert.Equal(600, site.RampLimits.Where(zone => zone.Speed == 14).Sum(zone => zone.To - zone.From), 1e-9);
        Assert.Equal([SiteLane.Aside, 1, 2], road.Lanes.Where(lane => lane.Edge == "beforeExit").Select(lane => lane.Lane));
    }

    [Fact]
    public void Lanes_are_counted_from_the_side_of_the_ramp() =>
        Assert.Equal([2, 1, 0], All(Fixture).Single(merge => merge.Id == "leftRamp").SiteRoad.Lanes.Where(lane => lane.Edge == "e1").Select(lane => lane.Lane));

    [Fact]
    public void A_street_grid_has_no_merge()
    {
        using var folder = new TempFolder();
        using var generator = ChildProcess.Start(Needs.Program("netgenerate"), ["--grid", "--grid.number", "4", "--default.lanenumber", "2", "-o", "grid.net.xml"], folder.Path, null);
        generator.WaitForExit(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);

        Assert.Empty(All(folder["grid.net.xml"]));
        Assert.Contains("no on-ramp merge", Assert.Throws<InputException>(() => new OwnNetwork(new NetworkOptions { File = folder["grid.net.xml"] }, new SiteOptions())).Message);
    }

    [Fact]
    public void A_merge_is_chosen_by_its_id_or_its_junction_and_a_wrong_id_lists_the_right_ones()
    {
        using var motorway = new Motorway();
        Assert.Equal("zipperRamp", motorway.Open(merge: "ZIPPERramp").Merge.Id);
        Assert.Equal("zipperRamp", motorway.Open(merge: "b").Merge.Id);
        Assert.Contains("zipperRamp", Assert.Throws<InputException>(() => motorway.Open(merge: "offRamp")).Message);
    }

    [Theory]
    [InlineData("interchange/highway.net.xml", "DeadEnd 3 246, DeadEnd 3 205")]
    [InlineData("metered-ramp/1ramp_1x3.net.xml", "DeadEnd 3 194")]
    [InlineData("weaving-lane/motorway.net.xml", "Weaving 2 198")]
    [InlineData("zipper-end/learning_net.net.xml", "Zipper 2 200")]
    public void Public_networks_are_read_correctly(string file, string expected)
    {
        var path = Repository.PathOf("../shared/networks/" + file);
        Assert.SkipUnless(File.Exists(path), "The public networks are not beside the checkout.");
        Assert.Equal(expected, string.Join(", ", Describe(path).Select(merge => $"{merge.Item2} {merge.Item3} {merge.Item4}")));
    }

    private static IReadOnlyList<Merge> All(string path) => Merge.AllIn(path, Reach.Of(new SiteOptions()));

    private static IEnumerable<(string, MergeKind, int, double)> Describe(string path) =>
        All(path).Select(merge => (merge.Id, merge.Kind, merge.SiteRoad.Site.MainlineLanes, Math.Round(merge.SiteRoad.Site.AccelerationLaneEnd)));
}
