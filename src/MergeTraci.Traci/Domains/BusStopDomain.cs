namespace MergeTraci.Traci;

/// <summary>The bus and train stops.</summary>
public sealed class BusStopDomain : StoppingPlaceDomain
{
    internal BusStopDomain(TraciClient client)
        : base(client, TraciDomain.BusStop)
    {
    }

    /// <summary>The number of persons who wait there.</summary>
    public Readable<int> PersonCount => field ??= new(this, 0x67);

    /// <summary>The persons who wait there.</summary>
    public Readable<IReadOnlyList<string>> PersonIds => field ??= new(this, 0xef);
}
