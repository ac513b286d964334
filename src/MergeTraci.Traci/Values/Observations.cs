namespace MergeTraci.Traci;

/// <summary>A collision.</summary>
/// <param name="Collider">The vehicle that hit.</param>
/// <param name="Victim">The vehicle or person that was hit.</param>
/// <param name="ColliderType">The collider's type.</param>
/// <param name="VictimType">The victim's type.</param>
/// <param name="ColliderSpeed">The collider's speed.</param>
/// <param name="VictimSpeed">The victim's speed.</param>
/// <param name="Type">The kind of collision, in SUMO's words.</param>
/// <param name="LaneId">The lane.</param>
/// <param name="Position">The position on the lane.</param>
public sealed record Collision(
    string Collider, string Victim, string ColliderType, string VictimType, double ColliderSpeed, double VictimSpeed, string Type,
    string LaneId, double Position);

/// <summary>A vehicle on an induction loop.</summary>
/// <param name="VehicleId">The vehicle.</param>
/// <param name="Length">Its length.</param>
/// <param name="EntryTime">When its front reached the loop.</param>
/// <param name="LeaveTime">When its rear left the loop, or -1.</param>
/// <param name="TypeId">Its type.</param>
public sealed record LoopPassage(string VehicleId, double Length, double EntryTime, double LeaveTime, string TypeId);

/// <summary>A way from the end of a lane across a junction.</summary>
/// <param name="ToLane">The lane that it leads to.</param>
/// <param name="ViaLane">The internal lane, or empty.</param>
/// <param name="HasPriority">Whether it has right of way.</param>
/// <param name="IsOpen">Whether a vehicle could pass now.</param>
/// <param name="HasFoe">Whether a foe is approaching.</param>
/// <param name="State">SUMO's letter for its right of way or signal.</param>
/// <param name="Direction">SUMO's letter for its turn.</param>
/// <param name="Length">Its length.</param>
public sealed record LaneLink(
    string ToLane, string ViaLane, bool HasPriority, bool IsOpen, bool HasFoe, string State, string Direction, double Length);

/// <summary>A vehicle whose way crosses or joins that of another at a junction.</summary>
/// <param name="Id">The foe.</param>
/// <param name="Distance">The distance of the vehicle that was asked about to the conflict.</param>
/// <param name="FoeDistance">The foe's distance to it.</param>
/// <param name="ExitDistance">The vehicle's distance to the conflict's end.</param>
/// <param name="FoeExitDistance">The foe's distance to that end.</param>
/// <param name="LaneId">The vehicle's internal lane.</param>
/// <param name="FoeLaneId">The foe's internal lane.</param>
/// <param name="MustYield">Whether the vehicle has to give way.</param>
/// <param name="FoeMustYield">Whether the foe has to give way.</param>
public sealed record JunctionFoe(
    string Id, double Distance, double FoeDistance, double ExitDistance, double FoeExitDistance, string LaneId, string FoeLaneId,
    bool MustYield, bool FoeMustYield);
