namespace MergeTraci.Traci;

/// <summary>The definitions of edge and lane data, which have ids and parameters only. SUMO lets nothing of them be set.</summary>
public sealed class MeanDataDomain : ObjectDomain
{
    internal MeanDataDomain(TraciClient client)
        : base(client, TraciDomain.MeanData)
    {
    }
}
