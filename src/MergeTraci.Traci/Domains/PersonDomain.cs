namespace MergeTraci.Traci;

/// <summary>The persons.</summary>
public sealed class PersonDomain : TravellerDomain
{
    internal PersonDomain(TraciClient client)
        : base(client, TraciDomain.Person)
    {
    }

    /// <summary>The next edge of its walk, or empty.</summary>
    public Readable<string> NextEdge => field ??= new(this, 0xc1);

    /// <summary>The vehicle that it rides in, or empty.</summary>
    public Readable<string> Vehicle => field ??= new(this, 0xc3);

    /// <summary>The number of stages left, the present one included.</summary>
    public Readable<int> RemainingStages => field ??= new(this, 0xc2);

    /// <summary>A stage: 0 is the present one, and negative ones are past.</summary>
    public Stage GetStage(string id, int stageIndex = 0) => Get<Stage>(0xc0, id, stageIndex);

    /// <summary>The edges of a stage.</summary>
    public IReadOnlyList<string> GetEdges(string id, int stageIndex = 0) => Get<IReadOnlyList<string>>(0x54, id, stageIndex);

    /// <summary>The distance along its walk to a point ahead. SUMO 1.24 quits if a junction on the way has no crossing. From SUMO 1.23.</summary>
    public double GetWalkingDistance(string id, RoadPosition to)
    {
        Require(Releases.V23);
        return GetCompound<double>(0x83, id, to, Argument.Bare(1));
    }

    /// <summary>The distance along its walk to the road nearest a point. From SUMO 1.23.</summary>
    public double GetWalkingDistance2D(string id, Position2D to)
    {
        Require(Releases.V23);
        return GetCompound<double>(0x83, id, to, Argument.Bare(1));
    }

    /// <summary>The taxi reservations: all for 0, or by the bits 1 new, 2 retrieved, 4 assigned, 8 on board.</summary>
    public IReadOnlyList<Reservation> GetTaxiReservations(int states = 0) => Get<IReadOnlyList<Reservation>>(0xc6, "", states);

    /// <summary>Moves persons into a reservation of their own, and gives its id.</summary>
    public string SplitTaxiReservation(string reservationId, IReadOnlyList<string> personIds) =>
        Get<string>(0xc7, reservationId, Argument.Strings(personIds));

    /// <summary>Adds a person, who needs a stage before the next step. A departure of -3 means now.</summary>
    public void Add(string id, string edgeId, double position, double depart = -3, string typeId = "DEFAULT_PEDTYPE") =>
        SetCompound(0x80, id, typeId, edgeId, depart, position);

    /// <summary>Adds a stage to the end of its plan.</summary>
    public void AppendStage(string id, Stage stage) => Set(0xc4, id, Codecs.Encode(stage));

    /// <summary>Adds a wait to its plan.</summary>
    public void AppendWaitingStage(string id, double duration, string description = "waiting", string stopId = "") =>
        SetCompound(0xc4, id, (int)StageType.Waiting, duration, description, stopId);

    /// <summary>Adds a walk to its plan.</summary>
    public void AppendWalkingStage(
        string id, IReadOnlyList<string> edges, double arrivalPosition, double duration = -1, double speed = -1, string stopId = "") =>
        SetCompound(0xc4, id, (int)StageType.Walking, Argument.Strings(edges), arrivalPosition, duration, speed, stopId);

    /// <summary>Adds a ride on any of the lines, which are separated by spaces.</summary>
    public void AppendDrivingStage(string id, string toEdge, string lines, string stopId = "") =>
        SetCompound(0xc4, id, (int)StageType.Driving, toEdge, lines, stopId);

    /// <summary>Replaces a stage.</summary>
    public void ReplaceStage(string id, int stageIndex, Stage stage) => SetCompound(0xcd, id, stageIndex, Codecs.Encode(stage));

    /// <summary>Removes a stage; 0 ends the present one.</summary>
    public void RemoveStage(string id, int stageIndex) => Set(0xc5, id, stageIndex);

    /// <summary>Routes its walk anew.</summary>
    public void RerouteTravelTime(string id) => SetCompound(0x90, id);

    /// <summary>Puts it on a lane.</summary>
    public void MoveTo(string id, string laneId, double position, double lateralPosition = Unset) =>
        SetCompound(0x5c, id, laneId, position, lateralPosition);

    /// <summary>Puts it at a point in the next step, as <see cref="VehicleDomain.MoveToXY"/> does.</summary>
    public void MoveToXY(string id, string edgeId, double x, double y, double angle = Unset, int keepRoute = 1, double matchThreshold = 100) =>
        SetCompound(0xb4, id, edgeId, x, y, angle, Argument.Byte(keepRoute), matchThreshold);

    /// <summary>Removes its whole plan. It leaves in the next step unless it gets a new stage.</summary>
    public void RemoveStages(string id)
    {
        for (var later = RemainingStages[id] - 1; later > 0; later--)
        {
            RemoveStage(id, 1);
        }

        RemoveStage(id, 0);
    }
}
