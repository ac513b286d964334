using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>What becomes of the ramp's lane after the merge point.</summary>
internal enum MergeKind
{
    DeadEnd,
    Zipper,

    /// <summary>It joins the outer lane, and gives way.</summary>
    GiveWay,

    /// <summary>It leads on to an off-ramp.</summary>
    Weaving,

    /// <summary>It goes on as a lane of the mainline.</summary>
    AddedLane,

    /// <summary>There is no acceleration lane.</summary>
    Direct,
}

/// <summary>How much road to take in around a merge, where there is that much, and where to put the loops. In metres.</summary>
internal readonly record struct Reach(double Upstream, double Ramp, double Downstream, double Detector)
{
    public static Reach Of(SiteOptions site) => new(site.UpstreamMetres, site.RampMetres, site.DownstreamMetres, site.DetectorMetres);
}

/// <summary>A merge in the user's network.</summary>
/// <param name="Id">The id of the ramp's last edge. Where that edge has a second merge, @ and the id of the edge that it joins follow.</param>
/// <param name="Junction">The id of the junction where it joins.</param>
/// <param name="Kind">What becomes of its lane.</param>
/// <param name="SiteRoad">The road around it.</param>
/// <param name="Notes">Where that road is more than a site can describe.</param>
internal sealed record Merge(string Id, string Junction, MergeKind Kind, SiteRoad SiteRoad, IReadOnlyList<string> Notes)
{
    /// <summary>Why a network has none.</summary>
    public const string Definition = "nowhere do just two roads for cars lead into one, at a shallow angle or onto an added lane.";

    private static readonly FileCache<(Reach, bool), Merge[]> Known = new();

    /// <summary>The ramp's traffic light, if a controller can work it.</summary>
    public RampMeter? Meter { get; init; }

    /// <summary>Null for the last merge of a mainline.</summary>
    public NextMerge? Next { get; init; }

    /// <summary>The merges of a configuration's network, as SUMO drives it.</summary>
    public static IReadOnlyList<Merge> AllIn(SumoConfig config, Reach reach) => AllIn(config.Network, reach, internalLanes: !config.IsOn("no-internal-links"));

    /// <summary>
    /// The merges of a network file: first those where a lane ends, and among them those with the most road before them.
    /// Without <paramref name="internalLanes"/> vehicles leap over junctions, which then have no length.
    /// </summary>
    public static IReadOnlyList<Merge> AllIn(string path, Reach reach, bool internalLanes = true) => Known.Get(path, (reach, internalLanes), () =>
    {
        var net = NetFile.Read(path, internalLanes);
        var junctions = MergeJunction.AllIn(net);
        var starts = junctions.Select(junction => junction.After).ToHashSet();
        var ids = new HashSet<string>();
        var traced = junctions.Select(junction => (Junction: junction, Merge: new MergeTracer(net, junction, starts, reach).Trace()))
            .OrderBy(found => found.Merge.Kind is MergeKind.Direct or MergeKind.AddedLane)
            .ThenBy(found => Math.Max(found.Merge.SiteRoad.Site.MainlineStart, -reach.Upstream))
            .ThenBy(found => found.Merge.Id, StringComparer.Ordinal)
            .Select(found => ids.Add(found.Merge.Id) ? found : found with { Merge = found.Merge with { Id = $"{found.Merge.Id}@{found.Junction.After.Id}" } })
            .ToArray();
        var byEdge = traced.ToDictionary(found => found.Junction.After, found => (found.Junction, found.Merge.Id));
        return Array.ConvertAll(traced, found => found.Merge with { Next = MainlineOrder.After(found.Junction, byEdge) });
    });
}
