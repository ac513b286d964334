namespace MergeTraci.Core;

/// <summary>Moves the vehicles. A new engine stands at time 0, with the vehicles that are due then on the road.</summary>
internal interface ITrafficEngine : IDisposable
{
    EngineInfo Info { get; }

    Site Site { get; }

    double StepSeconds { get; }

    /// <summary>The same object for the whole run.</summary>
    Snapshot Snapshot { get; }

    /// <summary>Counts since the start.</summary>
    Incidents Incidents { get; }

    /// <summary>What a reader of the results should know about how this engine ran.</summary>
    IReadOnlyList<string> Notes { get; }

    /// <summary>When the earliest trip that has not ended was due, or a time in the future if there is none.</summary>
    double EarliestOpenDue { get; }

    /// <summary>Whether the vehicles come from the user's own routes, so that the section Drivers does not describe them.</summary>
    bool HasOwnVehicles => false;

    /// <summary>Whether the road is the user's own, and may have lights, junctions and vehicles that the snapshot does not show.</summary>
    bool HasOwnRoad => false;

    /// <summary>Carries out the commands, moves on by one step and updates <see cref="Snapshot"/>.</summary>
    void Step(Commands commands);

    /// <summary>What a vehicle of the present snapshot can do by itself.</summary>
    Abilities AbilitiesOf(in Vehicle vehicle);

    /// <summary>Gives a drawn driver of the present snapshot the time gap of another <see cref="VehicleKind.MemoryLevel"/>.</summary>
    void SetMemoryLevel(in Vehicle vehicle, int level);

    /// <summary>The limit in force for a vehicle of the present snapshot, without a controller's.</summary>
    double PostedLimitAt(in Vehicle vehicle) => Site.SpeedLimit(vehicle.Lane == 0 ? Road.Ramp : Road.Mainline, vehicle.Position);

    /// <summary>Whether a vehicle stands for something that the snapshot does not show, such as a red light or an exit's queue.</summary>
    bool HasReasonToStand(in Vehicle vehicle) => false;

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

    /// <summary>The drawn demand: a stream for the ramp and for each mainline lane, indexed by lane.</summary>
    public ArrivalStream[] Arrivals(int mainlineLanes) => ArrivalStream.ForLanes(Demand, Drivers, mainlineLanes, RunOnSeconds);
}
