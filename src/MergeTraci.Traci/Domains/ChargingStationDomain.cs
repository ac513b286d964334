namespace MergeTraci.Traci;

/// <summary>The charging stations.</summary>
public sealed class ChargingStationDomain : StoppingPlaceDomain
{
    internal ChargingStationDomain(TraciClient client)
        : base(client, TraciDomain.ChargingStation)
    {
    }

    /// <summary>Its power, in W. From SUMO 1.21.</summary>
    public Writable<double> ChargingPower => field ??= new(this, 0x97) { Since = Releases.V21 };

    /// <summary>The share of that power that reaches the battery. From SUMO 1.21.</summary>
    public Writable<double> Efficiency => field ??= new(this, 0x98) { Since = Releases.V21 };

    /// <summary>The time for which a vehicle stands before it is charged. From SUMO 1.21. SUMO 1.24 reports a thousandth of it.</summary>
    public Writable<double> ChargeDelay => field ??= new(this, 0x9a) { Since = Releases.V21 };

    /// <summary>Whether it charges vehicles that drive past. From SUMO 1.21.</summary>
    public Writable<bool> ChargeInTransit => field ??= new(this, 0x99) { Since = Releases.V21 };
}
