namespace MergeTraci.Traci;

/// <summary>The lanes.</summary>
public sealed class LaneDomain : RoadDomain
{
    internal LaneDomain(TraciClient client)
        : base(client, TraciDomain.Lane)
    {
    }

    /// <summary>Its edge.</summary>
    public Readable<string> EdgeId => field ??= new(this, 0x31);

    /// <summary>Its length.</summary>
    public Writable<double> Length => field ??= new(this, 0x44);

    /// <summary>Its width.</summary>
    public Readable<double> Width => field ??= new(this, 0x4d);

    /// <summary>Its middle line.</summary>
    public Readable<IReadOnlyList<Position2D>> Shape => field ??= new(this, 0x4e);

    /// <summary>Its limit.</summary>
    public Writable<double> MaxSpeed => field ??= new(this, 0x41);

    /// <summary>Its friction coefficient. SUMO, up to 1.24 at least, refuses to set it.</summary>
    public Writable<double> Friction => field ??= new(this, 0x3d);

    /// <summary>The vehicle classes that may use it; SUMO gives none when all may.</summary>
    public Writable<IReadOnlyList<string>> Allowed => field ??= new(this, 0x34);

    /// <summary>The vehicle classes that may not use it.</summary>
    public Writable<IReadOnlyList<string>> Disallowed => field ??= new(this, 0x35);

    /// <summary>The number of links that leave it.</summary>
    public Readable<int> LinkNumber => field ??= new(this, 0x30);

    /// <summary>The links that leave it.</summary>
    public Readable<IReadOnlyList<LaneLink>> Links => field ??= new(this, 0x33);

    /// <summary>The lane that takes the same space in the other direction, or empty. From SUMO 1.21.</summary>
    public Readable<string> BidiLane => field ??= new(this, 0x7f) { Since = Releases.V21 };

    /// <summary>The vehicle classes that may leave it to the left (1) or the right (-1). From SUMO 1.17.</summary>
    public IReadOnlyList<string> GetChangePermissions(string id, int direction)
    {
        Require(Releases.V17);
        return Get<IReadOnlyList<string>>(0x3c, id, Argument.Byte(direction));
    }

    /// <summary>Lets only these classes leave it to the left (1) or the right (-1). From SUMO 1.17.</summary>
    public void SetChangePermissions(string id, IReadOnlyList<string> vehicleClasses, int direction)
    {
        Require(Releases.V17);
        SetCompound(0x3c, id, Argument.Strings(vehicleClasses), Argument.Byte(direction));
    }

    /// <summary>The lanes that have right of way over its link to another lane.</summary>
    public IReadOnlyList<string> GetFoes(string id, string toLaneId) => Get<IReadOnlyList<string>>(0x37, id, toLaneId);

    /// <summary>The internal lanes that cross or join an internal lane.</summary>
    public IReadOnlyList<string> GetInternalFoes(string id) => GetFoes(id, "");
}
