namespace MergeTraci.Core;

/// <summary>How far a vehicle that is due has got.</summary>
internal enum TripState
{
    Waiting,

    /// <summary>The engine gave up on letting it in.</summary>
    Discarded,
    UnderWay,
    Finished,
}

/// <summary>One vehicle's whole trip, on whatever roads, whether or not a controller ever saw it.</summary>
/// <param name="State">How far it has got.</param>
/// <param name="DueTime">When it wanted to enter.</param>
/// <param name="Until">When the trip ended, or the present time if it has not.</param>
/// <param name="FreeFlowSeconds">What the way that it has driven takes at the posted limits.</param>
internal readonly record struct Trip(TripState State, double DueTime, double Until, double FreeFlowSeconds = 0)
{
    /// <summary>Null for a vehicle of the user's own that has not entered.</summary>
    public bool? IsCav { get; init; }

    /// <summary>Null for a vehicle of the user's own that has not come onto one of the merge's roads.</summary>
    public Road? Origin { get; init; }

    /// <summary>For a drawn vehicle that waits to enter a ramp: the index of that ramp's merge.</summary>
    public int Merge { get; init; }

    /// <summary>Whether it is a drawn vehicle that waits to enter the ramp.</summary>
    public bool WaitsForRamp => State == TripState.Waiting && Origin == Road.Ramp;

    public static Trip WaitingOf(in Arrival arrival, double now) => new(TripState.Waiting, arrival.Time, now)
    {
        IsCav = arrival.IsCav,
        Merge = arrival.Merge,
        Origin = arrival.Lane == 0 ? Road.Ramp : Road.Mainline,
    };

    public double Delay => Until - DueTime - FreeFlowSeconds;
}

/// <summary>What an engine finds when it holds the trips that it reported against records of its own.</summary>
/// <param name="Notes">Sentences for the summary.</param>
/// <param name="Warnings">Where the two part.</param>
/// <param name="EarlyDueSeconds">How much sooner, on average, vehicles were due than the engine could tell during the run.</param>
internal sealed record TripAudit(IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings, double EarlyDueSeconds)
{
    public static TripAudit None { get; } = new([], [], 0);
}
