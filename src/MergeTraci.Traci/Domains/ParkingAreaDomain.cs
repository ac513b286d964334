namespace MergeTraci.Traci;

/// <summary>The parking areas.</summary>
public sealed class ParkingAreaDomain : StoppingPlaceDomain
{
    internal ParkingAreaDomain(TraciClient client)
        : base(client, TraciDomain.ParkingArea)
    {
    }

    /// <summary>The badges of which a vehicle needs one to park there; none lets all in. From SUMO 1.22.</summary>
    public Writable<IReadOnlyList<string>> AcceptedBadges => field ??= new(this, 0x9b) { Since = Releases.V22 };
}
