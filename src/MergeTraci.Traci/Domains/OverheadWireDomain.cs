namespace MergeTraci.Traci;

/// <summary>The segments of overhead wire.</summary>
public sealed class OverheadWireDomain : StoppingPlaceDomain
{
    internal OverheadWireDomain(TraciClient client)
        : base(client, TraciDomain.OverheadWire)
    {
    }
}
