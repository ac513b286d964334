namespace MergeTraci.Traci;

/// <summary>The junctions.</summary>
public sealed class JunctionDomain : ObjectDomain
{
    internal JunctionDomain(TraciClient client)
        : base(client, TraciDomain.Junction)
    {
    }

    /// <summary>Its centre.</summary>
    public Readable<Position2D> Position => field ??= new(this, 0x42);

    /// <summary>Its centre with its height.</summary>
    public Readable<Position3D> Position3D => field ??= new(this, 0x39);

    /// <summary>Its outline.</summary>
    public Readable<IReadOnlyList<Position2D>> Shape => field ??= new(this, 0x4e);

    /// <summary>The edges that end at it, internal ones included. From SUMO 1.20.</summary>
    public Readable<IReadOnlyList<string>> IncomingEdges => field ??= new(this, 0x7b) { Since = Releases.V20 };

    /// <summary>The edges that start at it, internal ones included. From SUMO 1.20.</summary>
    public Readable<IReadOnlyList<string>> OutgoingEdges => field ??= new(this, 0x7c) { Since = Releases.V20 };
}
