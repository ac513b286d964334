namespace MergeTraci.Sumo;

/// <summary>A place where a ramp joins a mainline.</summary>
/// <param name="Ramp">The link of the ramp's lane that is nearest to the mainline.</param>
/// <param name="Mainline">The links of the mainline's lanes, from the ramp's side.</param>
/// <param name="Side">1 where the ramp is on the side of SUMO's lane 0, as most are, and -1 where it is on the other.</param>
internal sealed record MergeJunction(NetLink Ramp, NetLink[] Mainline, int Side)
{
    /// <summary>In degrees. A road that comes in more steeply, without a lane of its own, makes a T-junction.</summary>
    private const double SteepestRamp = 70;

    /// <summary>In m/s. Slower roads are streets.</summary>
    private const double FreewaySpeed = 59 / 3.6;

    public NetEdge After => Ramp.To.Edge;

    public bool HasAccelerationLane => Mainline.All(link => link.To != Ramp.To);

    /// <summary>Where <see cref="After"/> starts, from the merge point.</summary>
    public double AfterStart => HasAccelerationLane ? 0 : Mainline[0].Length;

    public static IReadOnlyList<MergeJunction> AllIn(NetFile net)
    {
        var all = net.Edges.Select(At).OfType<MergeJunction>().ToList();
        var roads = net.Edges.Select(edge => (edge.From, edge.To)).ToHashSet();

        // The forks and slip lanes of streets and two-way roads are of interest only where there is nothing else.
        var onFreeways = all.FindAll(merge => merge.Mainline[0].From.Speed >= FreewaySpeed && (merge.HasAccelerationLane || !roads.Contains((merge.After.To, merge.After.From))));
        return onFreeways.Count > 0 ? onFreeways : all;
    }

    /// <summary>The merge at the start of an edge, if two roads come together there.</summary>
    private static MergeJunction? At(NetEdge after)
    {
        if (after.InRoundabout || after.Feeds.GroupBy(link => link.From.Edge).ToList() is not [var first, var second])
        {
            return null;
        }

        var (ramp, mainline) = Rank(first).CompareTo(Rank(second)) < 0 ? (first, second) : (second, first);
        var side = ramp.Average(link => link.To.Index) <= mainline.Average(link => link.To.Index) ? 1 : -1;
        var rampTargets = ramp.Select(link => link.To).ToHashSet();
        var through = new List<NetLink>();
        foreach (var lane in mainline.GroupBy(link => link.From).OrderBy(lane => side * lane.Key.Index))
        {
            // A lane may lead to several: its own way on is the first that is neither taken nor the ramp's.
            var free = lane.Where(link => through.All(taken => taken.To != link.To));
            through.AddRange(free.OrderBy(link => rampTargets.Contains(link.To)).ThenBy(link => side * link.To.Index).Take(1));
        }

        var outermost = side * through[0].To.Index;
        var joining = ramp.OrderByDescending(link => side * link.To.Index < outermost).ThenBy(link => Math.Abs((side * link.To.Index) - outermost))
            .ThenByDescending(link => side * link.From.Index).First();
        var merge = new MergeJunction(joining, [.. through], side);
        var joinsAtTheSide = side * joining.To.Index <= outermost;
        return joinsAtTheSide && mainline.Key.TurnTo(after) < SteepestRamp && (merge.HasAccelerationLane || ramp.Key.TurnTo(after) < SteepestRamp) ? merge : null;
    }

    /// <summary>The road that ranks lower is the ramp.</summary>
    private static (int, bool, bool, int, double, double, double) Rank(IGrouping<NetEdge, NetLink> road) => (
        road.DistinctBy(link => link.From).Count(),
        road.Any(link => link.State != 'm' && (link.To.Edge.Exits.Any(exit => exit.From == link.To) || !link.To.Edge.Exits.Any())),
        !road.All(link => link.To.IsAcceleration),
        road.Key.Priority,
        road.Key.Speed,
        road.Average(link => link.To.Index),
        -road.Key.TurnTo(road.First().To.Edge));
}
