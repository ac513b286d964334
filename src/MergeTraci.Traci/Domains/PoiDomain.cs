namespace MergeTraci.Traci;

/// <summary>The points of interest.</summary>
public sealed class PoiDomain : ObjectDomain
{
    internal PoiDomain(TraciClient client)
        : base(client, TraciDomain.Poi)
    {
    }

    /// <summary>Its kind, in any words.</summary>
    public Writable<string> Type => field ??= new(this, 0x4f);

    /// <summary>Its position.</summary>
    public Writable<Position2D> Position => field ??= new(this, 0x42);

    /// <summary>Its colour.</summary>
    public Writable<TraciColor> Color => field ??= new(this, 0x45);

    /// <summary>The image that is drawn for it, or empty.</summary>
    public Writable<string> ImageFile => field ??= new(this, 0x93);

    /// <summary>The image's width.</summary>
    public Writable<double> Width => field ??= new(this, 0x4d);

    /// <summary>The image's height.</summary>
    public Writable<double> Height => field ??= new(this, 0xbc);

    /// <summary>The image's rotation.</summary>
    public Writable<double> Angle => field ??= new(this, 0x43);

    /// <summary>Adds a point. An icon needs SUMO 1.19.</summary>
    public void Add(
        string id, Position2D position, TraciColor color, string type = "", int layer = 0, string imageFile = "", double width = 1,
        double height = 1, double angle = 0, string icon = "")
    {
        if (icon != "")
        {
            Require(Releases.V19, "Add with an icon");
        }

        Argument[] last = icon != "" || Client.Release >= Releases.V19 ? [icon] : [];
        SetCompound(0x80, id, [type, color, layer, position, imageFile, width, height, angle, .. last]);
    }

    /// <summary>Removes a point.</summary>
    public void Remove(string id, int layer = 0) => Set(0x81, id, layer);

    /// <summary>Draws a ring around it.</summary>
    public void Highlight(string id, TraciColor color, double size = -1) => SetCompound(0x6c, id, color, size);

    /// <summary>Draws a ring that fades over a time. It replaces an earlier ring of the same type.</summary>
    public void Highlight(string id, TraciColor color, double size, int maxAlpha, double duration, int type = 0) =>
        SetCompound(0x6c, id, color, size, Argument.UnsignedByte(maxAlpha), duration, Argument.UnsignedByte(type));
}
