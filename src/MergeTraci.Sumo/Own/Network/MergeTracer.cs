using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>
/// Follows the lanes away from a merge, in all three directions, for as long as the mainline keeps its lanes and its right of way.
/// Position 0 is the start of the acceleration lane or, without one, the line where the ramp's drivers give way.
/// </summary>
internal sealed class MergeTracer(NetFile net, MergeJunction merge, IReadOnlySet<NetEdge> otherMerges, Reach reach)
{
    /// <summary>In metres. A ramp's lane that goes on for longer is a lane of the mainline.</summary>
    private const double LongestAccelerationLane = 2000;

    private readonly LaneLayout _layout = new();
    private readonly List<string> _notes = [];
    private MergeKind _kind = merge.HasAccelerationLane ? MergeKind.AddedLane : MergeKind.Direct;
    private double? _laneEnd = merge.HasAccelerationLane ? null : 0;
    private double? _banStart;
    private (RampMeter Meter, double Position)? _signal;

    private NetEdge MainlineEdge => merge.Mainline[0].From.Edge;

    private NetEdge RampEdge => merge.Ramp.From.Edge;

    public Merge Trace()
    {
        var (outer, added) = (merge.Mainline[0], merge.HasAccelerationLane);
        var (mainlineEnd, rampEnd, afterStart) = added ? (-outer.Length, -merge.Ramp.Length, 0) : (0.0, 0.0, outer.Length);
        NetLane?[] after = [added ? merge.Ramp.To : null, .. merge.Mainline.Select(link => link.To)];
        NetLane?[] before = [null, .. merge.Mainline.Select(link => link.From)];
        _layout.AddEdge(merge.After, afterStart, after);
        _layout.AddEdge(MainlineEdge, mainlineEnd - MainlineEdge.Length, before);
        _layout.AddEdge(RampEdge, rampEnd - RampEdge.Length, [merge.Ramp.From]);
        _layout.AddJunction(MainlineEdge, merge.After, mainlineEnd, afterStart, link => Array.IndexOf(before, link.From) is var lane and > 0 ? lane : null);
        _layout.AddJunction(RampEdge, merge.After, rampEnd, afterStart, link => added && link.From == merge.Ramp.From ? 0 : null);

        var end = Downstream(after, afterStart + merge.After.Length);
        var (mainlineStart, rampStart) = (Upstream(before, mainlineEnd), UpTheRamp(rampEnd));
        var laneEnd = _laneEnd ?? end;
        var site = new Site
        {
            MainlineLanes = merge.Mainline.Length,
            MainlineStart = mainlineStart,
            RampStart = rampStart,
            AccelerationLaneEnd = laneEnd,
            End = end,
            MainlineSpeed = outer.To.Speed,
            RampSpeed = merge.Ramp.From.Speed,
            LaneWidth = outer.To.Width,
            LaneEnd = _kind == MergeKind.Zipper || (_kind == MergeKind.Direct && merge.Ramp.State == 'Z') ? LaneEnd.Zipper : LaneEnd.DeadEnd,
            GiveWay = !added && merge.Ramp is { State: 'm', Light: null } ? GiveWay() : null,
            BanStart = _banStart,
            RampSignal = _signal?.Position,
            Detector = Math.Max(afterStart, Math.Min(reach.Detector, end - 10)),
            MainlineLimits = _layout.Limits(1, outer.To.Speed, end),
            RampLimits = _layout.Limits(0, merge.Ramp.From.Speed, 0),
        };
        var road = new SiteRoad(site, _layout.Lanes, _signal?.Meter.Light(additional: [], allOff: false));
        NoteLanes(road);
        return new Merge(RampEdge.Id, RampEdge.To!, _kind, road, _notes) { Meter = _signal?.Meter };
    }

    private GiveWayLine GiveWay() =>
        new(merge.Ramp.Sight, merge.Ramp.Length, Lanes: Math.Clamp(net.MostFoesAt(RampEdge.To!), 1, merge.Mainline.Length));

    private static bool HasRightOfWay(NetLink link) => link.Light is null && link.State is 'M' or 'Z';

    /// <summary>A link for each of the mainline's lanes, such that they stay side by side, or null. In doubt, lanes come and go on the ramp's side.</summary>
    private NetLink[]? Pair(NetLane?[] lanes, IEnumerable<NetLink> links, Func<NetLink, NetLane> near, Func<NetLink, NetLane> far) => links
        .Where(link => Array.IndexOf(lanes, near(link)) >= 1)
        .GroupBy(link => merge.Side * (far(link).Index - near(link).Index))
        .OrderByDescending(sameShift => sameShift.Key)
        .Select(sameShift => sameShift.DistinctBy(near).OrderBy(link => Array.IndexOf(lanes, near(link))).ToArray())
        .FirstOrDefault(paired => paired.Length == lanes.Length - 1);

    private double Downstream(NetLane?[] lanes, double end)
    {
        while (true)
        {
            var edge = lanes[1]!.Edge;
            var rampWays = edge.Exits.Where(link => link.From == lanes[0]).ToList();
            var links = edge.Exits.GroupBy(link => link.To.Edge).OrderBy(road => edge.TurnTo(road.Key))
                .Select(road => Pair(lanes, road, link => link.From, link => link.To)).FirstOrDefault(paired => paired is not null);
            var next = links?[0].To.Edge;
            var rampWay = rampWays.Where(link => link.To.Edge == next).OrderBy(link => links!.Any(main => main.To == link.To)).ThenByDescending(link => merge.Side * link.To.Index).FirstOrDefault();
            var goesOn = rampWay is not null && links!.All(main => main.To != rampWay.To);
            if (lanes[0] is not null && !goesOn && (links is not null || (rampWays.Count == 0 && edge.Exits.Any())))
            {
                _laneEnd = end;
                _kind = rampWay is not null ? (rampWay.State == 'Z' ? MergeKind.Zipper : MergeKind.GiveWay) : rampWays.Count > 0 ? MergeKind.Weaving : MergeKind.DeadEnd;
            }

            var farEnough = _laneEnd is { } laneEnd ? end >= laneEnd + reach.Downstream || (next is not null && end > laneEnd && otherMerges.Contains(next)) : end > LongestAccelerationLane;
            if (links is null || next is null || farEnough || _layout.Has(next) || (!links.All(HasRightOfWay) && _laneEnd < end))
            {
                return end;
            }

            var start = end + links[0].Length;
            lanes = [goesOn ? rampWay!.To : null, .. links.Select(link => link.To)];
            _layout.AddEdge(next, start, lanes);
            _layout.AddJunction(edge, next, end, start);
            end = start + next.Length;
        }
    }

    private double Upstream(NetLane?[] lanes, double end)
    {
        var banned = lanes.Length > 2;
        while (true)
        {
            var edge = lanes[1]!.Edge;
            var start = end - edge.Length;
            banned = banned && !(merge.Side > 0 ? lanes[2]!.MayChangeDown : lanes[2]!.MayChangeUp);
            _banStart = banned ? start : _banStart;
            var links = edge.Feeds.GroupBy(link => link.From.Edge).OrderByDescending(road => (road.Key.Priority, road.Key.Speed, -road.Key.TurnTo(edge)))
                .Select(road => Pair(lanes, road, link => link.To, link => link.From)).FirstOrDefault(paired => paired is not null && paired.All(HasRightOfWay));
            if (links is null || -start >= reach.Upstream || _layout.Has(links[0].From.Edge))
            {
                return start;
            }

            var previous = links[0].From.Edge;
            (lanes, end) = ([null, .. links.Select(link => link.From)], start - links[0].Length);
            _layout.AddEdge(previous, end - previous.Length, lanes);
            _layout.AddJunction(previous, edge, end, start);
        }
    }

    /// <summary>The ramp starts where it leaves another road, or where roads meet to form it.</summary>
    private double UpTheRamp(double end)
    {
        for (var link = merge.Ramp; ;)
        {
            _signal ??= MeterOn(link) is { } meter ? (meter, end) : null;
            var edge = link.From.Edge;
            var start = end - edge.Length;
            if (edge.Feeds.Select(feed => feed.From.Edge).Distinct().ToList() is not [var previous] || -start >= reach.Ramp || _layout.Has(previous)
                || previous.Exits.Any(exit => exit.To.Edge != edge)
                || edge.Feeds.Where(feed => feed.To == link.From).MaxBy(feed => merge.Side * feed.From.Index) is not { } into)
            {
                return start;
            }

            (link, end) = (into, start - into.Length);
            _layout.AddEdge(previous, end - previous.Length, [link.From]);
            _layout.AddJunction(previous, edge, end, start);
        }
    }

    private RampMeter? MeterOn(NetLink link)
    {
        if (link.Light is null)
        {
            return null;
        }

        var meter = RampMeter.On(link, net, merge);
        if (meter is null)
        {
            _notes.Add($"Signal {link.Light} on the ramp is tied to other traffic, so it keeps its own program and no controller works it.");
        }

        return meter;
    }

    private void NoteLanes(SiteRoad road)
    {
        if (merge.Side < 0)
        {
            _notes.Add("The ramp joins on the side of the fast lane, so the mainline's lanes are counted from there.");
        }

        if (road.Along(0).Where(lane => lane.Start < 0).Any(ramp => road.Lanes.Any(lane => lane.Edge == ramp.Edge && lane.Lane == SiteLane.Aside)))
        {
            _notes.Add("The ramp has more than one lane. A controller sees only the one that merges, but the vehicles on all of them count.");
        }

        if (road.Along(1).Any(outer => road.Lanes.Any(lane => lane.Edge == outer.Edge && lane.Lane > 1 && lane.Speed != outer.Speed)))
        {
            _notes.Add("The mainline's lanes differ in their speed limits. A controller is told the outer lane's.");
        }

        if (_kind == MergeKind.AddedLane)
        {
            _notes.Add(Invariant($"The ramp's lane does not end within {road.Site.End:0} m, so its vehicles need not merge."));
        }
    }
}
