namespace MergeTraci.Core;

/// <summary>A strategy for all the merges of a run. One instance serves one run, which may also have a single merge.</summary>
public interface ICorridorController
{
    /// <summary>Called once, before the first step.</summary>
    /// <exception cref="InfeasibleException">The strategy has no plan for this road or demand.</exception>
    void Start(CorridorContext context);

    /// <summary>Called at every step. Both arguments are reused, so keep no reference to their contents.</summary>
    void Control(CorridorSnapshot road, CorridorCommands commands);
}

/// <summary>The road around each merge at one moment. Neighbouring merges may see the same vehicle, under the same id.</summary>
public sealed class CorridorSnapshot
{
    internal CorridorSnapshot(Snapshot[] merges) => Merges = merges;

    /// <summary>Seconds since the start of the run.</summary>
    public double Time => Merges[0].Time;

    /// <summary>In the order of <see cref="CorridorContext.Places"/>. Each has its own positions and lanes.</summary>
    public IReadOnlyList<Snapshot> Merges { get; }
}

/// <summary>
/// What a controller asks for at each merge. A vehicle takes commands from the first merge whose acceleration lane it has not passed,
/// or else from the last. Where speed limits of two merges overlap, the lower holds.
/// </summary>
public sealed class CorridorCommands
{
    internal CorridorCommands(Commands[] merges) => Merges = merges;

    /// <summary>In the order of <see cref="CorridorContext.Places"/>.</summary>
    public IReadOnlyList<Commands> Merges { get; }
}

/// <summary>Where a merge lies.</summary>
/// <param name="Id">Its id in the user's network, or its number from 1 on a generated road.</param>
/// <param name="Mainline">Merges that follow one another on one carriageway share this number, which counts from 0.</param>
/// <param name="PositionMetres">Its merge point, from that of the first merge on its mainline.</param>
public sealed record MergePlace(string Id, int Mainline, double PositionMetres)
{
    /// <summary>Where this merge lies on the ramp of another of the run, such as where a bypass lane joins a metered one: that merge's id.</summary>
    public string? OnRampOf { get; init; }

    /// <summary>The places of a generated road with one merge.</summary>
    internal static IReadOnlyList<MergePlace> Single { get; } = [new("1", Mainline: 0, PositionMetres: 0)];
}
