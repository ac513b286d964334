using System.Xml.Linq;
using MergeTraci.Core;

namespace MergeTraci.Sumo.Tests;

public sealed class ShippedNetworkTests
{
    [Theory]
    [InlineData("shanghai", 3)]
    [InlineData("shanghai-outer-lane", 1)]
    public void The_shipped_files_are_what_the_generator_makes(string name, int lanes)
    {
        Needs.Sumo();
        using var made = new TempFolder();
        var shipped = Repository.PathOf($"sumo-networks/{name}");
        Build(new SiteNetwork(new SiteOptions { MainlineLanes = lanes }), made.Path);

        string[] files = [.. Directory.GetFiles(made.Path).Select(Path.GetFileName).Order()];
        Assert.Equal(files, Directory.GetFiles(shipped).Select(Path.GetFileName).Order());
        Assert.All(files.Where(file => file != "site.net.xml"), file => Assert.Equal(File.ReadAllText(made[file]), File.ReadAllText(Path.Combine(shipped, file))));

        // The rest of a network file differs between versions of netconvert.
        static string[] Roads(string path) => [.. XDocument.Load(path).Descendants().Where(each => each.Name.LocalName is "lane" or "connection").Select(each => each.ToString())];
        Assert.Equal(Roads(made["site.net.xml"]), Roads(Path.Combine(shipped, "site.net.xml")));
    }

    [Fact]
    public void Short_edges_make_the_same_road_with_the_same_ban()
    {
        Needs.Sumo();
        using var made = new TempFolder();
        var options = new SiteOptions();
        Build(new SiteNetwork(options, edgeMetres: 250), made.Path);

        SiteRoad Traced(string path) => Assert.Single(Merge.AllIn(path, Reach.Of(options))).SiteRoad;
        var (cut, whole) = (Traced(made["site.net.xml"]), Traced(Repository.PathOf("sumo-networks/shanghai/site.net.xml")));

        Assert.Equal([750, .. Enumerable.Repeat(250.0, 9), 230, 300, 250, 250], cut.Along(1).Select(lane => lane.Length));
        Assert.Equal(-2000, whole.Site.BanStart);
        Assert.Equal(whole.Site, cut.Site with { MainlineLimits = whole.Site.MainlineLimits, RampLimits = whole.Site.RampLimits });
    }

    [Theory]
    [InlineData("shanghai", 3)]
    [InlineData("shanghai-outer-lane", 1)]
    public void The_merge_finder_reads_the_site_back_from_the_network(string name, int lanes)
    {
        var options = new SiteOptions { MainlineLanes = lanes };
        var (found, site) = (Assert.Single(Merge.AllIn(Repository.PathOf($"sumo-networks/{name}/site.net.xml"), Reach.Of(options))).SiteRoad.Site, Site.From(options));

        Assert.Equal(site.MainlineSpeed, found.MainlineSpeed, 1e-5);
        Assert.Equal(site.RampSpeed, found.RampSpeed, 1e-5);
        Assert.Equal(site, found with { MainlineSpeed = site.MainlineSpeed, RampSpeed = site.RampSpeed, MainlineLimits = site.MainlineLimits, RampLimits = site.RampLimits });
        Assert.Empty(found.MainlineLimits.Concat(found.RampLimits));
    }

    [Theory]
    [InlineData(1, 230, 0)]
    [InlineData(3, 230, 80)]
    [InlineData(2, 20, 10)]
    public void A_road_with_a_give_way_end_has_all_of_SUMOs_lanes_at_their_true_places(int lanes, double accelerationLane, double solidLine)
    {
        Needs.Sumo();
        using var made = new TempFolder();
        var options = new SiteOptions { MainlineLanes = lanes, AccelerationLaneMetres = accelerationLane, SolidLineMetres = solidLine, FeederMetres = 300, LaneEnd = LaneEnd.GiveWay };
        var network = new SiteNetwork(options);
        Build(network, made.Path);

        var ours = network.RoadIn(made["site.net.xml"]).Lanes.ToDictionary(lane => lane.Id);
        var net = XDocument.Load(made["site.net.xml"]);
        Assert.Equal(ours.Keys.Order(), net.Descendants("lane").Select(lane => (string)lane.Attribute("id")).Order());
        Assert.All(net.Descendants("lane"), lane => Assert.Equal((double)lane.Attribute("length"), ours[(string)lane.Attribute("id")].Length, 1e-6));
        Assert.All(net.Descendants("connection"), link =>
        {
            var next = (string)link.Attribute("via") ?? $"{link.Attribute("to").Value}_{link.Attribute("toLane").Value}";
            Assert.Equal(ours[$"{link.Attribute("from").Value}_{link.Attribute("fromLane").Value}"].End, ours[next].Start, 1e-9);
        });

        var found = Assert.Single(Merge.AllIn(made["site.net.xml"], Reach.Of(options)));
        Assert.Equal(MergeKind.GiveWay, found.Kind);
        Assert.Equal(accelerationLane, found.SiteRoad.Site.AccelerationLaneEnd, 1e-6);
    }

    private static void Build(SiteNetwork network, string folder)
    {
        using var netconvert = network.StartBuilding(SumoInstallation.Require(null), folder, "site");
        netconvert.Finish(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);
    }
}
