namespace MergeTraci.Traci;

/// <summary>What bus stops, parking areas, charging stations and overhead wires share.</summary>
public abstract class StoppingPlaceDomain : ObjectDomain
{
    private protected StoppingPlaceDomain(TraciClient client, TraciDomain kind)
        : base(client, kind)
    {
    }

    /// <summary>Its lane.</summary>
    public Readable<string> LaneId => field ??= new(this, 0x51);

    /// <summary>Where it starts on the lane.</summary>
    public Readable<double> StartPos => field ??= new(this, 0x42);

    /// <summary>Where it ends on the lane.</summary>
    public Readable<double> EndPos => field ??= new(this, 0x56);

    /// <summary>Its name.</summary>
    public Readable<string> Name => field ??= new(this, 0x1b);

    /// <summary>The number of vehicles that have stopped there.</summary>
    public Readable<int> VehicleCount => field ??= new(this, 0x68);

    /// <summary>The vehicles that have stopped there.</summary>
    public Readable<IReadOnlyList<string>> VehicleIds => field ??= new(this, 0x69);
}
