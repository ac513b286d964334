namespace MergeTraci.Traci;

/// <summary>The edge weights by which routes are found.</summary>
public enum RoutingMode
{
    /// <summary>Travel times that were set or loaded, or else those at the limits.</summary>
    Default = 0,

    /// <summary>Smoothed present travel times.</summary>
    Aggregated = 1,

    /// <summary>Efforts.</summary>
    Effort = 2,

    /// <summary>Efforts and travel times.</summary>
    Combined = 3,

    /// <summary>Travel times that were set, or else smoothed present ones.</summary>
    AggregatedCustom = 4,

    /// <summary>Added to another mode: roads that a rerouter has closed count as open. From SUMO 1.20.</summary>
    IgnoreTransientPermissions = 8,
}

/// <summary>How a removal is booked.</summary>
public enum RemoveReason
{
    /// <summary>As the start of a teleport.</summary>
    Teleport = 0,

    /// <summary>As parking.</summary>
    Parking = 1,

    /// <summary>As an arrival.</summary>
    Arrived = 2,

    /// <summary>As a vanishing.</summary>
    Vaporized = 3,

    /// <summary>As an arrival during a teleport.</summary>
    TeleportArrived = 4,
}

/// <summary>How a move is booked by detectors.</summary>
public enum MoveReason
{
    /// <summary>By its distance.</summary>
    Automatic = 0,

    /// <summary>As a teleport.</summary>
    Teleport = 1,

    /// <summary>As driving.</summary>
    Normal = 2,
}

/// <summary>What a person does in a stage.</summary>
public enum StageType
{
    /// <summary>Waits to start.</summary>
    WaitingForDepart = 0,

    /// <summary>Stays somewhere.</summary>
    Waiting = 1,

    /// <summary>Walks.</summary>
    Walking = 2,

    /// <summary>Rides or drives.</summary>
    Driving = 3,

    /// <summary>Goes between a stop and the road.</summary>
    Access = 4,

    /// <summary>Makes a trip that is yet to be routed.</summary>
    Trip = 5,

    /// <summary>Is moved, as a container.</summary>
    Tranship = 6,
}

/// <summary>A part of a person's plan, or a route that was found.</summary>
/// <param name="Type">What is done.</param>
/// <param name="VehicleType">The type of the vehicle.</param>
/// <param name="Line">The line or lines to ride.</param>
/// <param name="DestinationStop">The stopping place at its end.</param>
/// <param name="Edges">Its edges.</param>
/// <param name="TravelTime">Its duration.</param>
/// <param name="Cost">Its cost to the router.</param>
/// <param name="Length">Its length.</param>
/// <param name="Intended">The vehicle that is meant to be taken.</param>
/// <param name="Depart">When it starts.</param>
/// <param name="DepartPosition">Where it starts on the first edge.</param>
/// <param name="ArrivalPosition">Where it ends on the last edge.</param>
/// <param name="Description">Words for it.</param>
public sealed record Stage(
    StageType Type, string VehicleType = "", string Line = "", string DestinationStop = "", IReadOnlyList<string>? Edges = null,
    double TravelTime = TraciClient.InvalidDouble, double Cost = TraciClient.InvalidDouble, double Length = TraciClient.InvalidDouble,
    string Intended = "", double Depart = TraciClient.InvalidDouble, double DepartPosition = TraciClient.InvalidDouble,
    double ArrivalPosition = TraciClient.InvalidDouble, string Description = "")
{
    /// <summary>Its edges.</summary>
    public IReadOnlyList<string> Edges { get; init; } = Edges ?? [];
}

/// <summary>A call for a taxi.</summary>
/// <param name="Id">The reservation.</param>
/// <param name="Persons">Who is to ride.</param>
/// <param name="Group">Their group.</param>
/// <param name="FromEdge">Where they are picked up.</param>
/// <param name="ToEdge">Where they are dropped off.</param>
/// <param name="DepartPosition">The position on the first edge.</param>
/// <param name="ArrivalPosition">The position on the last edge.</param>
/// <param name="Depart">The earliest time to be picked up.</param>
/// <param name="ReservationTime">When the call was made.</param>
/// <param name="State">1 new, 2 retrieved, 4 assigned, 8 on board.</param>
public sealed record Reservation(
    string Id, IReadOnlyList<string> Persons, string Group, string FromEdge, string ToEdge, double DepartPosition,
    double ArrivalPosition, double Depart, double ReservationTime, int State);
