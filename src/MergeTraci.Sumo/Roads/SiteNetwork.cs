using System.Xml.Linq;
using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>
/// The SUMO network that <see cref="SiteOptions"/> describe. Every lane has an explicit length,
/// so distances are exact. On the mainline and the acceleration lane, x is the distance from the merge point.
/// </summary>
internal sealed class SiteNetwork
{
    /// <summary>The vehicle class of drivers who ignore the lane-change ban.</summary>
    public const string BanIgnoringClass = "custom1";

    /// <summary>A class that no vehicle of ours has. SUMO can ban a lane change only by naming who may still make it.</summary>
    public const string Nobody = "authority";

    private const string Signal = "signal";
    private const string Approach = "approach";
    private const string Merging = "merging";
    private const string Joining = "joining";
    private const string SolidLine = "solidLine";
    private const string MergeNode = "merge";
    private const double RampOffsetMetres = 12;

    /// <summary>The shortest internal lane that netconvert builds.</summary>
    private const double ShortestJunctionMetres = 0.1;

    private readonly Site _site;
    private readonly Stretch[] _stretches;
    private readonly double? _edgeMetres;

    /// <param name="options">The road.</param>
    /// <param name="edgeMetres">The pieces into which a mainline of several lanes is cut, or null to leave it whole.</param>
    public SiteNetwork(SiteOptions options, double? edgeMetres = null)
    {
        _edgeMetres = edgeMetres;
        var site = _site = Site.From(options);
        var (lanes, signal) = (site.MainlineLanes, site.RampSignal!.Value);
        Stretch[] upstream = site.BanStart > site.MainlineStart
            ? [new("upstream", "start", "ban", site.MainlineStart, site.BanStart.Value, 1, lanes), new(Approach, "ban", MergeNode, site.BanStart.Value, 0, 1, lanes)]
            : [new(Approach, "start", MergeNode, site.MainlineStart, 0, 1, lanes)];
        Stretch[] alongside = site.AccelerationLaneEnd == 0 ? [] : site.SolidLineEnd > 0
            ? [new(SolidLine, MergeNode, "lineEnd", 0, site.SolidLineEnd, 0, lanes), new(Merging, "lineEnd", "laneEnd", site.SolidLineEnd, site.AccelerationLaneEnd, 0, lanes)]
            : [new(Merging, MergeNode, "laneEnd", 0, site.AccelerationLaneEnd, 0, lanes)];
        var joined = site.GiveWay?.KeepsLaneUntil ?? 0;
        Stretch[] downstream = joined > 0
            ? [new(Joining, MergeNode, "joined", 0, joined, 1, lanes), new("downstream", "joined", "end", joined, site.End, 1, lanes)]
            : [new("downstream", LastRampNode, "end", site.AccelerationLaneEnd, site.End, 1, lanes)];
        Stretch[] feeder = site.FeederEnd is { } feederEnd ? [new("feeder", "feederStart", "rampStart", site.RampStart, feederEnd, 0, 0)] : [];
        Stretch[] stretches =
        [
            .. upstream.SelectMany(Cut),
            .. alongside,
            .. downstream.SelectMany(edge => edge is { Id: not Joining, IsSingle: false } ? Cut(edge) : [edge]),
            .. feeder.SelectMany(Cut),
            .. Cut(new("ramp", "rampStart", Signal, site.FeederEnd ?? site.RampStart, signal, 0, 0)),
            new("rampEnd", Signal, MergeNode, signal, 0, 0, 0),
        ];
        _stretches = HasInternalLanes ? Array.ConvertAll(stretches, WithJunction) : stretches;
        var onEdges = _stretches.SelectMany(edge => edge.Lanes.Select(lane => LaneOf(edge, lane)));
        SiteRoad = new SiteRoad(site, [.. onEdges], new RampLight(Signal, "G", "y", "r"));
    }

    /// <summary>The lanes outside junctions, which are known before the network is built.</summary>
    public SiteRoad SiteRoad { get; }

    /// <summary>The node at which lane 0 ends.</summary>
    private string LastRampNode => _site.AccelerationLaneEnd == 0 ? MergeNode : "laneEnd";

    /// <summary>
    /// Mainline drivers heed one who pulls out at a give-way end only while it is on an internal lane. Without those they collide.
    /// netconvert builds them at every junction or at none.
    /// </summary>
    private bool HasInternalLanes => _site.LaneEnd == LaneEnd.GiveWay;

    /// <summary>Writes NAME.nod.xml, .edg.xml, .con.xml, .tll.xml, and the NAME.netccfg that makes NAME.net.xml of them.</summary>
    public void WriteSources(string folder, string name)
    {
        var stem = Path.Combine(folder, name);
        WriteNodes(stem + ".nod.xml");
        WriteEdges(stem + ".edg.xml");
        WriteConnections(stem + ".con.xml");
        Netconvert.WriteSettings(folder, name, [Signal], HasInternalLanes, checksAllFoes: _site.AccelerationLaneEnd == 0);
    }

    /// <summary>Writes the sources and sets netconvert to make NAME.net.xml.</summary>
    public Netconvert StartBuilding(SumoInstallation sumo, string folder, string name)
    {
        WriteSources(folder, name);
        return new Netconvert(sumo, folder, name + ".netccfg");
    }

    /// <summary>The site with its internal lanes, which netconvert names. The acceleration lane's taper counts as the outer lane.</summary>
    public SiteRoad RoadIn(string netFile)
    {
        if (!HasInternalLanes)
        {
            return SiteRoad;
        }

        var internalIds = XDocument.Load(netFile).Descendants("connection")
            .Where(link => link.Attribute("via") is not null)
            .ToDictionary(link => $"{link.Attribute("from")?.Value}_{link.Attribute("fromLane")?.Value}", link => link.Attribute("via")!.Value);
        var internalLanes =
            from edge in _stretches
            where edge.JunctionMetres > 0
            from lane in edge.Lanes
            let before = LaneOf(edge, lane)
            let id = internalIds[before.Id]
            let siteLane = edge.To == LastRampNode ? Math.Max(1, lane) : lane
            select new SiteLane(id, id[..id.LastIndexOf('_')], before.Index, siteLane, edge.EdgeEnd, edge.End, edge.JunctionMetres, before.Speed);
        return SiteRoad with { Lanes = [.. SiteRoad.Lanes, .. internalLanes] };
    }

    public static string Shape(params (double X, double Y)[] points) => string.Join(' ', points.Select(point => $"{XmlFile.Text(point.X)},{XmlFile.Text(point.Y)}"));

    private IEnumerable<Stretch> Cut(Stretch edge) => edge.Cut(_edgeMetres, SpeedOn(edge), isEntry: edge.Start == _site.MainlineStart);

    /// <summary>The taper is taken from the road after it, so that a lane can be changed up to the give-way line.</summary>
    private Stretch WithJunction(Stretch edge)
    {
        var taper = _site.GiveWay!.Crossing;
        if (edge.To == LastRampNode)
        {
            return edge with { End = edge.End + taper, JunctionMetres = taper };
        }

        return edge with
        {
            Start = edge.From == LastRampNode ? edge.Start + taper : edge.Start,
            JunctionMetres = edge.End == _site.End ? 0 : ShortestJunctionMetres,
        };
    }

    private SiteLane LaneOf(Stretch edge, int lane) =>
        new($"{edge.Id}_{edge.IndexOf(lane)}", edge.Id, edge.IndexOf(lane), lane, edge.Start, edge.EdgeEnd, edge.EdgeEnd - edge.Start, SpeedOn(edge)) { IsSingle = edge.IsSingle };

    private bool HasBan(Stretch edge) => edge.Whole is Approach or Merging or SolidLine && _site.BanStart is not null;

    private double SpeedOn(Stretch edge) => _site.SpeedLimit(edge.IsRamp ? Road.Ramp : Road.Mainline, edge.Start);

    /// <summary>The left border of an edge. The ramp runs beside the mainline and closes in after the signal.</summary>
    private double BorderOf(Stretch edge, double x) => edge.IsRamp ? (-_site.MainlineLanes * _site.LaneWidth) - (x < 0 ? RampOffsetMetres : 0) : 0;

    private void WriteNodes(string path)
    {
        using var file = new XmlFile(path, "nodes");
        var ends = _stretches.SelectMany(edge => new NodeOnEdge[] { new(edge.From, edge.Start, edge), new(edge.To, edge.End, edge) });
        foreach (var node in ends.GroupBy(end => end.Id))
        {
            var (id, x, edge) = node.First();
            var type = id == Signal ? "traffic_light" : id == LastRampNode && _site.LaneEnd == LaneEnd.Zipper ? "zipper" : "priority";

            // A junction drawn as a line across the road takes nothing from the edges' geometry.
            var (y, width) = (BorderOf(edge, x), node.Max(end => end.Edge.Lanes.Count()) * _site.LaneWidth);
            var shape = id == LastRampNode && HasInternalLanes ? Taper(width) : Shape((x, y), (x, y - width));
            file.Add("node", ("id", id), ("x", x), ("y", y), ("type", type), ("shape", shape));
        }
    }

    /// <summary>The outline of a give-way end, in which the road loses its outermost lane.</summary>
    private string Taper(double width)
    {
        var line = _site.GiveWay!.Position;
        var end = line + _site.GiveWay.Crossing;
        return Shape((line, 0), (end, 0), (end, _site.LaneWidth - width), (line, -width));
    }

    private void WriteEdges(string path)
    {
        using var file = new XmlFile(path, "edges");
        foreach (var edge in _stretches)
        {
            var (first, last) = ((edge.Start, BorderOf(edge, edge.Start)), (edge.End, BorderOf(edge, edge.End)));

            // Only the angle at which a ramp meets the outer lane tells netconvert on which side it joins.
            var shape = first.Item2 == last.Item2 ? Shape(first, last)
                : _site.AccelerationLaneEnd == 0 ? Shape(first, (edge.Start * 0.9, first.Item2), last)
                : Shape(first, (edge.Start * 0.9, first.Item2), (edge.Start * 0.1, last.Item2), last);
            file.Open(
                "edge",
                ("id", edge.Id), ("from", edge.From), ("to", edge.To), ("priority", edge.IsRamp ? 1 : 2), ("numLanes", edge.Lanes.Count()),
                ("speed", SpeedOn(edge)), ("width", _site.LaneWidth), ("length", edge.EdgeEnd - edge.Start), ("shape", shape));
            if (edge.Id is Merging or SolidLine)
            {
                file.Add("lane", ("index", 0), ("acceleration", true), ("changeLeft", edge.Id == SolidLine ? Nobody : null));
                file.Add("lane", ("index", 1), ("changeRight", Nobody));
            }

            if (edge.Id == Joining)
            {
                file.Add("lane", ("index", 0), ("changeLeft", Nobody));
            }

            if (HasBan(edge))
            {
                file.Add("lane", ("index", edge.IndexOf(2)), ("changeRight", BanIgnoringClass));
            }

            file.Close();
        }
    }

    private void WriteConnections(string path)
    {
        using var file = new XmlFile(path, "connections");
        foreach (var from in _stretches)
        {
            foreach (var to in _stretches.Where(edge => edge.From == from.To))
            {
                foreach (var lane in from.Lanes.Where(lane => lane >= to.OuterLane || from.IsRamp || _site.LaneEnd != LaneEnd.DeadEnd))
                {
                    file.Add(
                        "connection",
                        ("from", from.Id), ("to", to.Id), ("fromLane", from.IndexOf(lane)), ("toLane", Math.Max(0, to.IndexOf(lane))),
                        ("visibility", lane < to.OuterLane ? _site.GiveWay?.Sight : null),
                        ("length", HasInternalLanes ? from.JunctionMetres : null),
                        ("speed", HasInternalLanes ? SpeedOn(from) : null),
                        ("changeRight", HasInternalLanes && lane == 2 && HasBan(from) ? BanIgnoringClass : null));
                }
            }
        }
    }

    private sealed record NodeOnEdge(string Id, double X, Stretch Edge);
}
