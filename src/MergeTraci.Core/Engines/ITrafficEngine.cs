namespace MergeTraci.Core;

/// <summary>Moves the vehicles. A new engine stands at time 0, with the vehicles that are due then on the road.</summary>
internal interface ITrafficEngine : IDisposable
{
    EngineInfo Info { get; }

    double StepSeconds { get; }

    /// <summary>The road around each merge, in the order of <see cref="Places"/>. The trips that end are in the first one's snapshot.</summary>
    IReadOnlyList<IMergeView> Merges { get; }

    /// <inheritdoc cref="CorridorContext.Places"/>
    IReadOnlyList<MergePlace> Places => MergePlace.Single;

    /// <summary>The vehicles on the road, summed over the steps. Null where the one merge's snapshots tell that.</summary>
    long? VehicleUpdates => null;

    /// <summary>Counts since the start.</summary>
    Incidents Incidents { get; }

    /// <summary>What a reader of the results should know about how this engine ran.</summary>
    IReadOnlyList<string> Notes { get; }

    /// <summary>When the earliest trip that has not ended was due, or a time in the future if there is none.</summary>
    double EarliestOpenDue { get; }

    /// <summary>Carries out each merge's commands, moves on by one step and updates the snapshots.</summary>
    void Step(params ReadOnlySpan<Commands> commands);

    /// <summary>What a reader should know about one merge of several.</summary>
    IEnumerable<string> NotesOn(int merge) => [];

    /// <summary>The trips that are due by now and have not ended. Call it once, after the last step.</summary>
    IEnumerable<Trip> OpenTrips();

    /// <summary>Adds the trips that have not ended and are known to be due by the tally's time, which may lie ahead. It changes nothing, so it may be called at any step.</summary>
    void TallyOpenTrips(ref DelayTally tally);

    /// <summary>Ends the simulation, and checks what was reported. Call it last.</summary>
    TripAudit Audit() => TripAudit.None;
}

/// <summary>Physical overlaps, vehicles that SUMO moved by teleport, and lock-ups that the engine itself had to free.</summary>
internal readonly record struct Incidents(int Collisions, int Teleports, int Interventions);

/// <summary>What an engine is built from.</summary>
internal sealed record EngineSetup(SiteOptions Site, DemandOptions Demand, DriverOptions Drivers, EngineOptions Engine)
{
    /// <summary>For how long the run may go on after its duration. Vehicles keep coming meanwhile.</summary>
    public double RunOnSeconds { get; init; }

    /// <summary>Null for a road with one merge, and for the user's own network.</summary>
    public CorridorLayout? Corridor { get; init; }

    /// <summary>The drawn demand: a stream for the first ramp and for each mainline lane, indexed by lane, and then one for each further ramp.</summary>
    public ArrivalStream[] Arrivals(int mainlineLanes) =>
    [
        .. ArrivalStream.ForLanes(Corridor?.DemandAt(0) ?? Demand, Drivers, mainlineLanes, RunOnSeconds),
        .. from merge in Enumerable.Range(0, Corridor?.Places.Length ?? 0).Skip(1)
           select new ArrivalStream(Corridor!.DemandAt(merge), Drivers, lane: 0, RunOnSeconds, mainlineLanes, merge),
    ];
}
