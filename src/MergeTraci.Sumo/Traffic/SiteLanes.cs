namespace MergeTraci.Sumo;

/// <summary>One of SUMO's lanes, with its place on each site that it is part of.</summary>
internal sealed class SharedLane : Named
{
    public (SiteView View, SiteLane Lane)[] Places { get; set; } = [];
}

/// <summary>Finds the lanes of all sites by SUMO's id.</summary>
internal sealed class SiteLanes
{
    private readonly NamedPool<SharedLane> _byId = new();

    public SiteLanes(IEnumerable<SiteView> views)
    {
        foreach (var view in views)
        {
            foreach (var lane in view.SiteRoad.Lanes)
            {
                var shared = _byId.Find(lane.Utf8Id) ?? _byId.Add(lane.Utf8Id);
                shared.Places = [.. shared.Places, (view, lane)];
            }
        }
    }

    /// <summary>Null for a lane of no site.</summary>
    public SharedLane? Find(ReadOnlySpan<byte> id) => _byId.Find(id);
}
