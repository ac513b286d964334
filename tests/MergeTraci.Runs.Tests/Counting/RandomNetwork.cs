using System.Text;
using static System.FormattableString;

namespace MergeTraci.Studies.Tests;

/// <summary>
/// A merge with, as the seed has it, a lane drop or an exit before it, feeding streets, a second ramp lane, a ramp signal, other signals,
/// teleports, limits by class, and a speed sign on the edge "up" before the merge.
/// </summary>
internal sealed class RandomNetwork
{
    private const int Seconds = 400;
    private const int SignOn = 100;
    private const int SignOff = 250;

    private readonly Random _random;
    private readonly StringBuilder _nodes = new();
    private readonly StringBuilder _edges = new();
    private readonly StringBuilder _connections = new();
    private readonly StringBuilder _flows = new();

    private readonly Dictionary<string, int> _classLimits = [];
    private readonly int _lanes;
    private readonly int? _signSpeed;

    /// <summary>Writes the files. With a <paramref name="speedDeviation"/> of 0, drivers want the limit.</summary>
    public RandomNetwork(int seed, string folder, double speedDeviation)
    {
        _random = new Random(seed);
        var onward = Downstream(out _lanes);
        Mainline(_lanes, onward);
        Ramp(onward);
        _signSpeed = Pick<int?>(null, 14, 22);
        foreach (var (vehicleClass, limit) in new[] { ("passenger", Pick(0, 26, 36)), ("truck", Pick(0, 20)) }.Where(each => each.Item2 > 0))
        {
            _classLimits[vehicleClass] = limit;
        }

        Config = Save(seed, folder, speedDeviation);
    }

    public string Config { get; }

    /// <summary>The limit on the edge "up" without control. It allows some seconds to slow down for the sign, which SUMO 1.15 ranks below a class's limit.</summary>
    public double LimitBeforeMerge(string vehicleClass, double time)
    {
        var showsSign = time > SignOn + 10 && time < SignOff;
        return _classLimits.TryGetValue(vehicleClass, out var limit) ? limit : (showsSign ? _signSpeed : null) ?? 30;
    }

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private void Node(string id, int x, int y, string type = "priority") => _nodes.AppendLine(Invariant($"<node id='{id}' x='{x}' y='{y}' type='{type}'/>"));

    private void Edge(string id, string from, string to, int lanes, int speed, int priority) =>
        _edges.AppendLine(Invariant($"<edge id='{id}' from='{from}' to='{to}' numLanes='{lanes}' speed='{speed}' priority='{priority}' type='{(priority == 3 ? "motorway" : "other")}'/>"));

    private void Connect(string from, string to, int fromLane, int toLane) =>
        _connections.AppendLine(Invariant($"<connection from='{from}' to='{to}' fromLane='{fromLane}' toLane='{toLane}'/>"));

    private void Flow(string route, int perHour)
    {
        var spacing = Pick(Invariant($"vehsPerHour='{perHour}'"), Invariant($"probability='{perHour / 3600.0:0.###}'"));
        _flows.AppendLine(Invariant(
            $"<flow id='{route.Replace(' ', '-')}' type='mix' begin='0' end='{Seconds}' {spacing} departLane='{Pick("best", "random")}' departSpeed='max'><route edges='{route}'/></flow>"));
    }

    /// <summary>The acceleration lane and what follows: a dead end or a weaving lane to an exit.</summary>
    private string Downstream(out int lanes)
    {
        lanes = Pick(1, 2, 3);
        Node("m", 0, 0);
        Node("e", Pick(120, 250), 0);
        Node("z", 700, 0);
        Edge("acc", "m", "e", lanes + 1, 30, 3);
        Edge("down", "e", "z", lanes, Pick(30, 25), 3);
        Connect("r2", "acc", 0, 0);
        for (var lane = 0; lane < lanes; lane++)
        {
            Connect("up", "acc", lane, lane + 1);
            Connect("acc", "down", lane + 1, lane);
        }

        if (Pick(true, false))
        {
            Node("y", 550, -90);
            Edge("off", "e", "y", 1, 17, 1);
            Connect("acc", "off", 0, 0);
            Flow("up acc off", 200);
        }

        return "acc down";
    }

    private void Mainline(int lanes, string onward)
    {
        var (extraLane, hasExit) = Pick((0, false), (1, false), (1, true), (0, true));
        Node("a", -900, 0);
        Node("b", -500, 0);
        Edge("wide", "a", "b", lanes + extraLane, Pick(30, 33), 3);
        Edge("up", "b", "m", lanes, 30, 3);
        Flow($"wide up {onward}", lanes * _random.Next(700, 1100));
        if (hasExit)
        {
            Node("x", -330, -60);
            Edge("exit", "b", "x", 1, 20, 1);
            Flow("wide exit", 250);
        }
    }

    private void Ramp(string onward)
    {
        Node("s", -70, -25, Pick("traffic_light", "priority"));
        Node("r", Pick(-170, -260), -110, Pick("priority", "traffic_light"));
        Edge("r1", "r", "s", Pick(1, 2), 17, 1);
        Edge("r2", "s", "m", 1, 20, 1);
        if (Pick(true, true, false))
        {
            Node("p", -480, -200);
            Node("q", -200, -350);
            Node("t", 50, -200);
            Edge("west", "p", "r", Pick(1, 2), 14, 2);
            Edge("south", "q", "r", 1, 11, 1);
            Edge("east", "r", "t", 1, 14, 2);
            Flow($"west r1 r2 {onward}", _random.Next(250, 450));
            Flow($"south r1 r2 {onward}", 150);
            Flow("west east", 200);
        }
        else
        {
            Flow($"r1 r2 {onward}", _random.Next(500, 800));
        }
    }

    private string Save(int seed, string folder, double speedDeviation)
    {
        void Write(string name, string root, object contents) => File.WriteAllText(Path.Combine(folder, name), $"<{root}>\n{contents}</{root}>");

        Write("n.nod.xml", "nodes", _nodes);
        Write("n.edg.xml", "edges", _edges);
        Write("n.con.xml", "connections", _connections);
        var restrictions = string.Concat(_classLimits.Select(limit => Invariant($"<restriction vClass='{limit.Key}' speed='{limit.Value}'/>")));
        Write("n.typ.xml", "types", $"<type id='motorway'>{restrictions}</type><type id='other'/>");
        var signedLanes = string.Join(' ', Enumerable.Range(0, _lanes).Select(lane => Invariant($"up_{lane}")));
        Write("a.add.xml", "additional", _signSpeed is null ? "" : Invariant(
            $"<variableSpeedSign id='works' lanes='{signedLanes}'><step time='{SignOn}' speed='{_signSpeed}'/><step time='{SignOff}' speed='-1'/></variableSpeedSign>"));
        var driver = Invariant($"speedDev='{speedDeviation}' maxSpeed='60' carFollowModel='{Pick("Krauss", "IDM")}'");
        Write("r.rou.xml", "routes", $"""
            <vTypeDistribution id='mix'>
                <vType id='passenger' probability='0.85' {driver}/>
                <vType id='truck' vClass='truck' probability='0.15' {driver}/>
            </vTypeDistribution>
            {_flows}
            """);
        SumoTrips.Call("netconvert", folder, "-n", "n.nod.xml", "-e", "n.edg.xml", "-x", "n.con.xml", "-t", "n.typ.xml", "-o", "n.net.xml", "--no-turnarounds");
        Write("c.sumocfg", "configuration", Invariant($"""
            <net-file value="n.net.xml"/>
            <route-files value="r.rou.xml"/>
            <additional-files value="a.add.xml"/>
            <end value="{Seconds}"/>
            <step-length value="{Pick(0.5, 1)}"/>
            {Pick("", Invariant($"<seed value='{seed}'/>"))}
            <time-to-teleport value="{Pick(-1, 300, 20, 20)}"/>
            <tripinfo-output.write-unfinished value="true"/>
            <tripinfo-output.write-undeparted value="true"/>
            """));
        return Path.Combine(folder, "c.sumocfg");
    }
}
