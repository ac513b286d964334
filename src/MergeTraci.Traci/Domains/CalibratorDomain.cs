namespace MergeTraci.Traci;

/// <summary>The calibrators. Their flow, speed, type, route and counts are those of the present interval.</summary>
public sealed class CalibratorDomain : ObjectDomain
{
    internal CalibratorDomain(TraciClient client)
        : base(client, TraciDomain.Calibrator)
    {
    }

    /// <summary>Its edge.</summary>
    public Readable<string> EdgeId => field ??= new(this, 0x50);

    /// <summary>Its lane, or empty if it works on the whole edge.</summary>
    public Readable<string> LaneId => field ??= new(this, 0x51);

    /// <summary>The route probe from which it draws routes, or empty.</summary>
    public Readable<string> RouteProbeId => field ??= new(this, 0x17);

    /// <summary>The vehicle types that it works on; none means all.</summary>
    public Readable<IReadOnlyList<string>> VTypes => field ??= new(this, 0x1e);

    /// <summary>When the interval starts.</summary>
    public Readable<double> Begin => field ??= new(this, 0x1c);

    /// <summary>When the interval ends.</summary>
    public Readable<double> End => field ??= new(this, 0x1d);

    /// <summary>The flow that it aims at, in veh/h.</summary>
    public Readable<double> VehsPerHour => field ??= new(this, 0x13);

    /// <summary>The speed that it aims at.</summary>
    public Readable<double> Speed => field ??= new(this, 0x40);

    /// <summary>The type of the vehicles that it inserts.</summary>
    public Readable<string> TypeId => field ??= new(this, 0x4f);

    /// <summary>The route of the vehicles that it inserts.</summary>
    public Readable<string> RouteId => field ??= new(this, 0x53);

    /// <summary>The number of vehicles that have passed.</summary>
    public Readable<int> Passed => field ??= new(this, 0x14);

    /// <summary>The number of vehicles that it has inserted.</summary>
    public Readable<int> Inserted => field ??= new(this, 0x15);

    /// <summary>The number of vehicles that it has removed.</summary>
    public Readable<int> Removed => field ??= new(this, 0x16);

    /// <summary>Adds an interval, or changes the one with the same times.</summary>
    public void SetFlow(
        string id, double begin, double end, double vehsPerHour, double speed, string typeId, string routeId, string departLane = "first",
        string departSpeed = "max") =>
        SetCompound(0x18, id, begin, end, vehsPerHour, speed, typeId, routeId, departLane, departSpeed);
}
