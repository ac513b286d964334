namespace MergeTraci.Traci;

/// <summary>The rerouters, which have ids and parameters only.</summary>
public sealed class RerouterDomain : ObjectDomain
{
    internal RerouterDomain(TraciClient client)
        : base(client, TraciDomain.Rerouter)
    {
    }
}
