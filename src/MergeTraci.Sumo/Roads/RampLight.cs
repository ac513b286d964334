namespace MergeTraci.Sumo;

/// <summary>The traffic light on the ramp, and its state for green, yellow and red.</summary>
internal sealed record RampLight(string Id, string Green, string Yellow, string Red)
{
    /// <summary>In the user's network: each of its links on the ramp, by the lane before it and its place in a state.</summary>
    public IReadOnlyList<(string Lane, int Index)> RampLinks { get; init; } = [];

    /// <summary>Whether it runs no program of its own.</summary>
    public bool IsOff { get; init; }

    /// <summary>Whether SUMO changes its program by the clock, which undoes a state that was set.</summary>
    public bool IsSwitched { get; init; }

    /// <summary>Whether it has links on the mainline too. They are green in all three states.</summary>
    public bool GovernsMainline { get; init; }

    /// <summary>Whether its own program stops the mainline at times.</summary>
    public bool StopsMainline { get; init; }

    /// <summary>Whether the mainline has a green without priority while the ramp has green.</summary>
    public bool MainlineGivesWay { get; init; }
}
