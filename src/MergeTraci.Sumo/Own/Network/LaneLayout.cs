using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>Collects a network's lanes as they are placed along the site. Each keeps its first place.</summary>
internal sealed class LaneLayout
{
    private readonly OrderedDictionary<NetLane, SiteLane> _placed = [];

    public IReadOnlyList<SiteLane> Lanes => [.. _placed.Values];

    public bool Has(NetEdge edge) => _placed.ContainsKey(edge.Lanes[0]);

    /// <summary>Places an edge. <paramref name="siteLanes"/> holds its lanes at the site's lane numbers; its others run aside.</summary>
    public void AddEdge(NetEdge edge, double start, NetLane?[] siteLanes)
    {
        foreach (var lane in edge.Lanes)
        {
            Add(lane, Array.IndexOf(siteLanes, lane) is var number and >= 0 ? number : SiteLane.Aside, start, start + edge.Length);
        }
    }

    /// <summary>Places the ways through a junction between two edges that have been placed. Each belongs to the lane that it leads to, if it comes from one of the site's.</summary>
    public void AddJunction(NetEdge from, NetEdge to, double start, double end, Func<NetLink, int?>? laneOf = null)
    {
        foreach (var link in from.Outgoing.Where(link => link.To.Edge == to))
        {
            var number = laneOf?.Invoke(link) ?? (_placed[link.From].Lane == SiteLane.Aside ? SiteLane.Aside : _placed[link.To].Lane);
            var (position, scale) = (start, (end - start) / link.Length);
            foreach (var lane in link.Inside)
            {
                Add(lane, number, position, position += lane.Length * scale);
            }
        }
    }

    /// <summary>The stretches of one lane whose limit differs from <paramref name="usual"/>.</summary>
    public SpeedZone[] Limits(int lane, double usual, double before)
    {
        var zones = new List<SpeedZone>();
        var reached = double.NegativeInfinity;
        foreach (var piece in _placed.Values.Where(piece => piece.Lane == lane && piece.Start < before).OrderBy(piece => piece.Start).ThenByDescending(piece => piece.Speed))
        {
            // Where two ways through a junction lead to the lane, the faster is the mainline's.
            var from = Math.Max(piece.Start, reached);
            if (piece.End - from > 1e-6 && piece.Speed != usual)
            {
                var joins = zones.Count > 0 && zones[^1].Speed == piece.Speed && from - zones[^1].To < 1e-6;
                zones.Add(new SpeedZone(joins ? zones[^1].From : from, piece.End, piece.Speed));
                zones.RemoveRange(Math.Max(0, zones.Count - 2), joins ? 1 : 0);
            }

            reached = Math.Max(reached, piece.End);
        }

        return [.. zones];
    }

    private void Add(NetLane lane, int number, double start, double end) =>
        _placed.TryAdd(lane, new SiteLane(lane.Id, lane.Edge.Id, lane.Index, number, start, Math.Max(end, start + 1e-9), lane.Length, lane.Speed));
}
