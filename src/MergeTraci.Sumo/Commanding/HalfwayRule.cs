using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>
/// Frees a lock-up that only the sublane model has: a vehicle that is mostly on the outer lane, but still overhangs
/// the acceleration lane, stands with a free road ahead and blocks both. It is put in the middle of the outer lane.
/// </summary>
internal sealed class HalfwayRule(SiteRoad road, Fleet fleet, Snapshot snapshot, double patienceSeconds, ReasonsToStand? reasons)
{
    /// <summary>The patience with drawn drivers. It is short, because no driver would stand like that, and each second of it is taken from the road's capacity.</summary>
    public const double DrawnPatienceSeconds = 2;

    /// <summary>A vehicle that stands with this many metres free ahead is not merely queueing.</summary>
    private const double FreeRoad = 6;

    private readonly TraciBatch _question = new();
    private TrackedVehicle? _standing;
    private double _since;

    public int Interventions { get; private set; }

    public void Write(SumoSession session, TraciBatch batch)
    {
        var standing = FirstStanding();
        if (standing is null || standing != _standing)
        {
            (_standing, _since) = (standing, snapshot.Time);
        }
        else if (snapshot.Time - _since >= patienceSeconds && snapshot.TryFind(standing.Facts.Id, out var shown) && LockUpRule.HasRoom(snapshot.OuterLane, shown))
        {
            _since = snapshot.Time;
            if (road.Beside(standing.Lane!, 0) is { IsInternal: false } accelerationLane && Overhangs(standing, session))
            {
                // SUMO keeps a vehicle's sideways place when it is moved within its lane.
                VehicleOrders.MoveTo(standing, accelerationLane, batch);
                VehicleOrders.MoveTo(standing, standing.Lane!, batch);
                Interventions++;
            }
        }
    }

    private static bool IsFreeAhead(LaneVehicles lane, double position)
    {
        // Whoever is merely alongside does not block the way.
        for (var i = lane.FirstBehind(position) - 1; i >= 0; i--)
        {
            if (lane[i].Rear >= position)
            {
                return lane[i].Rear - position > FreeRoad;
            }
        }

        return true;
    }

    private TrackedVehicle? FirstStanding()
    {
        var lane = snapshot.OuterLane;
        for (var i = lane.FirstBehind(road.Site.AccelerationLaneEnd + 0.01); i < lane.Count && lane.Positions[i] >= 0; i++)
        {
            if (lane.Speeds[i] < Units.StandingSpeed && IsFreeAhead(lane, lane.Positions[i]) && IsFreeAhead(snapshot.Ramp, lane.Positions[i]) && reasons?.Has(lane[i]) != true)
            {
                return fleet.Find(lane.Ids[i]);
            }
        }

        return null;
    }

    private bool Overhangs(TrackedVehicle vehicle, SumoSession session)
    {
        _question.Get(TraciDomain.Vehicle, VariableId.LateralLanePosition, vehicle.Name);
        _question.Get(TraciDomain.Vehicle, VariableId.Width, vehicle.Name);
        var reply = session.Send(_question);
        return Math.Abs(reply.Value(0).ReadDouble()) + (reply.Value(1).ReadDouble() / 2) > road.Site.LaneWidth / 2;
    }
}
