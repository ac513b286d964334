namespace MergeTraci.Traci;

/// <summary>The views of sumo-gui. The program sumo refuses all of this.</summary>
public sealed class GuiDomain : ObjectDomain
{
    internal GuiDomain(TraciClient client)
        : base(client, TraciDomain.Gui)
    {
    }

    /// <summary>The id of the view that sumo-gui opens by itself.</summary>
    public const string DefaultView = "View #0";

    /// <summary>The zoom, in percent of that which shows the whole network.</summary>
    public Writable<double> Zoom => field ??= new(this, 0xa0);

    /// <summary>The point in its middle.</summary>
    public Writable<Position2D> Offset => field ??= new(this, 0xa1);

    /// <summary>Its rotation.</summary>
    public Writable<double> Angle => field ??= new(this, 0x43);

    /// <summary>The lower left and upper right corners of what it shows.</summary>
    public Writable<IReadOnlyList<Position2D>> Boundary => field ??= new(this, 0xa3);

    /// <summary>The scheme by which it draws, such as "real world".</summary>
    public Writable<string> Schema => field ??= new(this, 0xa2);

    /// <summary>The vehicle or person that it follows, or empty.</summary>
    public Writable<string> TrackedVehicle => field ??= new(this, 0xa6);

    /// <summary>Whether there is such a view.</summary>
    public bool HasView(string id) => Get<bool>(0xa7, id, null);

    /// <summary>Whether an object is selected. Its kind is a word such as "vehicle" or "edge".</summary>
    public bool IsSelected(string objectId, string kind = "vehicle") => Get<bool>(0xa4, objectId, kind);

    /// <summary>Selects an object, or takes its selection back.</summary>
    public void ToggleSelection(string objectId, string kind = "vehicle") => Set(0xa4, objectId, kind);

    /// <summary>Opens another view.</summary>
    public void AddView(string id, string schema = "", bool in3D = false) => SetCompound(0x80, id, schema, in3D ? 1 : 0);

    /// <summary>Closes a view.</summary>
    public void RemoveView(string id) => Set(0x81, id, null);

    /// <summary>Has the next step save a picture on SUMO's machine, in the format that the name ends in. A size of -1 is that of the view.</summary>
    public void Screenshot(string id, string path, int width = -1, int height = -1) => SetCompound(0xa5, id, path, width, height);
}
