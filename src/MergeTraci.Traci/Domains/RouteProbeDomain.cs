namespace MergeTraci.Traci;

/// <summary>The route probes.</summary>
public sealed class RouteProbeDomain : ObjectDomain
{
    internal RouteProbeDomain(TraciClient client)
        : base(client, TraciDomain.RouteProbe)
    {
    }

    /// <summary>Its edge.</summary>
    public Readable<string> EdgeId => field ??= new(this, 0x50);

    /// <summary>Draws one of the routes that it saw in the last interval.</summary>
    public string SampleLastRouteId(string id) => Get<string>(0x20, id, null);

    /// <summary>Draws one of the routes that it has seen in the present interval.</summary>
    public string SampleCurrentRouteId(string id) => Get<string>(0x21, id, null);
}
