using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>The SUMO network of a generated corridor. Every lane has an explicit length, and x is the distance from the first merge point.</summary>
internal sealed class CorridorNetwork
{
    /// <summary>SUMO's lcStrategic. Its drivers look 10 s ahead for each lane that they must cross, and with this as far as those of the built-in engine.</summary>
    public const double Foresight = 3;

    private const double SideOffsetMetres = 12;
    private const double ExitLengthMetres = 100;

    private readonly CorridorLayout _layout;
    private readonly Site _first;
    private readonly Edge[] _mainline;
    private readonly Edge[][] _ramps;
    private readonly Edge[] _exits;

    /// <param name="layout">The road.</param>
    /// <param name="edgeMetres">The pieces into which a mainline of several lanes is cut, or null to leave it whole.</param>
    public CorridorNetwork(CorridorLayout layout, double? edgeMetres)
    {
        _layout = layout;
        _first = layout.Sites[0];
        _mainline = [.. Mainline().SelectMany(edge => edge.Merge is null ? edge.Cut(edgeMetres, isEntry: edge.Stretch.Start == layout.Start) : [edge])];
        _ramps = [.. layout.Sites.Select((_, merge) => Ramp(merge).ToArray())];
        _exits = [.. layout.Exits.Select(Exit)];
        Roads = [.. layout.Sites.Select(RoadOf)];
    }

    /// <summary>One for each merge.</summary>
    public IReadOnlyList<SiteRoad> Roads { get; }

    private IEnumerable<Edge> Edges => [.. _mainline, .. _ramps.SelectMany(ramp => ramp), .. _exits];

    /// <summary>From the mainline's start and from each ramp, to each later exit and to the end.</summary>
    public DrawnRoutes Routes(int seed)
    {
        int?[] entries = [null, .. Enumerable.Range(0, _ramps.Length).Cast<int?>()];
        int?[] exits = [null, .. Enumerable.Range(0, _exits.Length).Cast<int?>()];
        var routes = (from entry in entries from exit in exits where StartOf(entry) < EndOf(exit) select (entry, exit)).ToDictionary(way => way, way => Route(way.entry, way.exit));
        return new DrawnRoutes([.. routes.Values], arrival => routes[(arrival.Lane == 0 ? arrival.Merge : null, _layout.ExitOf(arrival, seed))]);
    }

    /// <summary>Writes netconvert's sources, and sets it to make NAME.net.xml.</summary>
    public Netconvert StartBuilding(SumoInstallation sumo, string folder, string name)
    {
        var stem = Path.Combine(folder, name);
        WriteNodes(stem + ".nod.xml");
        WriteEdges(stem + ".edg.xml");
        WriteConnections(stem + ".con.xml");
        Netconvert.WriteSettings(folder, name, Roads.Select(road => road.Light!.Id), hasInternalLanes: false, checksAllFoes: false);
        return new Netconvert(sumo, folder, name + ".netccfg");
    }

    private static string Numbered(string name, int index) => Invariant($"{name}{index + 1}");

    private double StartOf(int? ramp) => ramp is { } merge ? _layout.PositionOf(merge) : _layout.Start;

    private double EndOf(int? exit) => exit is { } index ? _layout.Exits[index] : _layout.End;

    private DrawnRoute Route(int? ramp, int? exit)
    {
        Edge[] edges =
        [
            .. ramp is { } merge ? _ramps[merge] : [],
            .. _mainline.Where(edge => edge.Stretch.Start >= StartOf(ramp) && edge.Stretch.End <= EndOf(exit)),
            .. exit is { } index ? [_exits[index]] : Array.Empty<Edge>(),
        ];
        var id = $"{(ramp is null ? "mainline" : Numbered("ramp", ramp.Value))}_{(exit is null ? "end" : Numbered("exit", exit.Value))}";
        return new DrawnRoute(id, Array.ConvertAll(edges, edge => edge.Stretch.Id), IsToExit: exit is not null);
    }

    /// <summary>An edge runs from one of these places to the next, and is named for its start.</summary>
    private IEnumerable<Edge> Mainline()
    {
        List<(string Node, double X, int? Merge)> places = [("start", _layout.Start, null), ("end", _layout.End, null)];
        places.AddRange(_layout.Exits.Select((x, exit) => (Numbered("diverge", exit), x, (int?)null)));
        foreach (var (merge, site) in _layout.Sites.Index())
        {
            var x = _layout.PositionOf(merge);
            places.Add((Numbered("merge", merge), x, merge));
            places.AddRange(site.SolidLineEnd > 0 ? [(Numbered("lineEnd", merge), x + site.SolidLineEnd, merge)] : []);
            places.Add((Numbered("laneEnd", merge), x + site.AccelerationLaneEnd, null));
        }

        places.Sort((a, b) => a.X.CompareTo(b.X));
        return places.Zip(places.Skip(1), (from, to) => new Edge(
            new Stretch($"after_{from.Node}", from.Node, to.Node, from.X, to.X, OuterLane: from.Merge is null ? 1 : 0, _first.MainlineLanes),
            _first.MainlineSpeed,
            from.Merge));
    }

    private IEnumerable<Edge> Ramp(int merge)
    {
        var site = _layout.Sites[merge];
        var x = _layout.PositionOf(merge);
        Edge Part(string id, string from, string to, double start, double end) => new(
            new Stretch(Numbered(id, merge), Numbered(from, merge), Numbered(to, merge), x + start, x + end, 0, 0), site.SpeedLimit(Road.Ramp, start), merge);

        return
        [
            .. site.FeederEnd is { } feederEnd ? Part("feeder", "feederStart", "rampStart", site.RampStart, feederEnd).Cut(null, isEntry: true) : [],
            .. Part("ramp", "rampStart", "signal", site.FeederEnd ?? site.RampStart, site.RampSignal!.Value).Cut(null, isEntry: true),
            Part("rampEnd", "signal", "merge", site.RampSignal.Value, 0),
        ];
    }

    private Edge Exit(double x, int exit) =>
        new(new Stretch(Numbered("exit", exit), Numbered("diverge", exit), Numbered("exitEnd", exit), x, x + ExitLengthMetres, 1, 1), _first.MainlineSpeed, null) { IsExit = true };

    private SiteRoad RoadOf(Site site, int merge)
    {
        var x = _layout.PositionOf(merge);
        var inSight = _mainline.Where(edge => edge.Stretch.End > x + site.MainlineStart && edge.Stretch.Start < x + site.End);
        var lanes =
            from edge in inSight.Concat(_ramps[merge])
            let stretch = edge.Stretch
            from lane in stretch.Lanes
            where lane > 0 || edge.Merge == merge
            let index = stretch.IndexOf(lane)
            select new SiteLane(Invariant($"{stretch.Id}_{index}"), stretch.Id, index, lane, stretch.Start - x, stretch.End - x, stretch.End - stretch.Start, edge.Speed) { IsSingle = stretch.IsSingle };
        return new SiteRoad(site, [.. lanes], new RampLight(Numbered("signal", merge), "G", "y", "r"));
    }

    /// <summary>The left border of an edge. Ramps and exits run beside the mainline, and close in where they meet it.</summary>
    private double BorderOf(Edge edge, string node)
    {
        var meetsMainline = Array.Exists(_mainline, other => other.Stretch.From == node);
        var isSideRoad = edge.IsExit || edge.Stretch.IsRamp;
        return isSideRoad ? (-_first.MainlineLanes * _first.LaneWidth) - (meetsMainline ? 0 : SideOffsetMetres) : 0;
    }

    private void WriteNodes(string path)
    {
        using var file = new XmlFile(path, "nodes");
        var signals = Roads.Select(road => road.Light!.Id).ToHashSet();
        var ends = Edges.SelectMany(edge => new (string Id, double X, Edge Edge)[] { (edge.Stretch.From, edge.Stretch.Start, edge), (edge.Stretch.To, edge.Stretch.End, edge) });
        foreach (var node in ends.GroupBy(end => end.Id))
        {
            // A junction drawn as a line across the road takes nothing from the edges' geometry.
            var (id, x, edge) = node.First();
            var y = BorderOf(edge, id);
            var width = node.Max(end => end.Edge.Stretch.Lanes.Count()) * _first.LaneWidth;
            file.Add("node", ("id", id), ("x", x), ("y", y), ("type", signals.Contains(id) ? "traffic_light" : "priority"), ("shape", SiteNetwork.Shape((x, y), (x, y - width))));
        }
    }

    private void WriteEdges(string path)
    {
        using var file = new XmlFile(path, "edges");
        foreach (var edge in Edges)
        {
            var stretch = edge.Stretch;
            var shape = SiteNetwork.Shape((stretch.Start, BorderOf(edge, stretch.From)), (stretch.End, BorderOf(edge, stretch.To)));
            file.Open(
                "edge",
                ("id", stretch.Id), ("from", stretch.From), ("to", stretch.To), ("priority", edge.IsExit || stretch.IsRamp ? 1 : 2), ("numLanes", stretch.Lanes.Count()),
                ("speed", edge.Speed), ("width", _first.LaneWidth), ("length", stretch.End - stretch.Start), ("shape", shape));
            if (edge.Merge is { } merge && !stretch.IsRamp)
            {
                var isBesideSolidLine = stretch.Start < _layout.PositionOf(merge) + _layout.Sites[merge].SolidLineEnd;
                file.Add("lane", ("index", 0), ("acceleration", true), ("changeLeft", isBesideSolidLine ? SiteNetwork.Nobody : null));
                file.Add("lane", ("index", 1), ("changeRight", SiteNetwork.Nobody));
            }

            file.Close();
        }
    }

    private void WriteConnections(string path)
    {
        using var file = new XmlFile(path, "connections");
        var leaving = Edges.Select(edge => edge.Stretch).ToLookup(stretch => stretch.From);
        foreach (var from in Edges.Select(edge => edge.Stretch))
        {
            foreach (var to in leaving[from.To])
            {
                foreach (var lane in from.Lanes.Intersect(to.Lanes))
                {
                    file.Add("connection", ("from", from.Id), ("to", to.Id), ("fromLane", from.IndexOf(lane)), ("toLane", to.IndexOf(lane)));
                }
            }
        }
    }

    /// <summary>A stretch with its limit. Merge is the one whose ramp or acceleration lane it carries.</summary>
    private sealed record Edge(Stretch Stretch, double Speed, int? Merge)
    {
        public bool IsExit { get; init; }

        public IEnumerable<Edge> Cut(double? edgeMetres, bool isEntry) => Stretch.Cut(edgeMetres, Speed, isEntry).Select(piece => this with { Stretch = piece });
    }
}
