namespace MergeTraci.Traci;

/// <summary>The routes.</summary>
public sealed class RouteDomain : ObjectDomain
{
    internal RouteDomain(TraciClient client)
        : base(client, TraciDomain.Route)
    {
    }

    /// <summary>Its edges.</summary>
    public Readable<IReadOnlyList<string>> Edges => field ??= new(this, 0x54);

    /// <summary>Adds a route.</summary>
    public void Add(string id, IReadOnlyList<string> edges) => Set(0x80, id, Argument.Strings(edges));

    /// <summary>Removes a route, once no vehicle uses it. From SUMO 1.23.</summary>
    public void Remove(string id)
    {
        Require(Releases.V23);
        Set(0x81, id, null);
    }
}
