namespace MergeTraci.Traci;

/// <summary>The polygons.</summary>
public sealed class PolygonDomain : ObjectDomain
{
    internal PolygonDomain(TraciClient client)
        : base(client, TraciDomain.Polygon)
    {
    }

    /// <summary>Its kind, in any words.</summary>
    public Writable<string> Type => field ??= new(this, 0x4f);

    /// <summary>Its corners.</summary>
    public Writable<IReadOnlyList<Position2D>> Shape => field ??= new(this, 0x4e);

    /// <summary>Its colour.</summary>
    public Writable<TraciColor> Color => field ??= new(this, 0x45);

    /// <summary>Whether it is drawn as an area, and not as a line.</summary>
    public Writable<bool> Filled => field ??= new(this, 0x55);

    /// <summary>The width of its line.</summary>
    public Writable<double> LineWidth => field ??= new(this, 0x4d);

    /// <summary>Adds a polygon.</summary>
    public void Add(
        string id, IReadOnlyList<Position2D> shape, TraciColor color, bool filled = false, string type = "", int layer = 0, double lineWidth = 1) =>
        SetCompound(0x80, id, type, color, Argument.Flag(filled), layer, Argument.Shape(shape), lineWidth);

    /// <summary>Has it move with a vehicle or a person, and take on each alpha at its time from now. Unless it loops, it is removed at the last time.</summary>
    public void AddDynamics(
        string id, string trackedId = "", IReadOnlyList<double>? times = null, IReadOnlyList<double>? alphas = null, bool looped = false,
        bool rotate = true) =>
        SetCompound(0x5c, id, trackedId, Argument.Doubles(times ?? []), Argument.Doubles(alphas ?? []), Argument.Flag(looped), Argument.Flag(rotate));

    /// <summary>Removes a polygon.</summary>
    public void Remove(string id, int layer = 0) => Set(0x81, id, layer);
}
