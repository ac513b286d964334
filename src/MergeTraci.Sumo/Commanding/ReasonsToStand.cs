using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Tells a lock-up in the user's network from an ordinary wait: for an exit, at a stop, at a red light, or in a queue from further on.</summary>
internal sealed class ReasonsToStand(SumoSession session, Fleet fleet, Snapshot snapshot, Func<TrackedVehicle, bool> turnsOff)
{
    private const byte NextLightsVariable = 0x70;
    private const byte LeaderVariable = 0x68;

    /// <summary>A light or a vehicle within this many metres ahead is what a driver waits for.</summary>
    private const double Near = 15;

    private readonly TraciBatch _questions = new();

    public bool Has(in Vehicle standing)
    {
        var vehicle = fleet.Find(standing.Id)!;
        if (turnsOff(vehicle) || vehicle.Trip.IsAtStop || IsQueueAhead(snapshot.OuterLane, standing.Position))
        {
            return true;
        }

        _questions.Get(TraciDomain.Vehicle, NextLightsVariable, vehicle.Name);
        _questions.Get(TraciDomain.Vehicle, LeaderVariable, vehicle.Name).WriteDouble(Near);
        var reply = session.Send(_questions);
        return IsAtRedLight(reply.Value(0)) || IsBehindQueue(reply.Value(1));
    }

    private static bool IsQueueAhead(LaneVehicles lane, double position)
    {
        for (var i = lane.FirstBehind(position) - 1; i >= 0; i--)
        {
            // Whoever is merely alongside may be stuck with it.
            if (lane[i].Rear >= position)
            {
                return lane[i].Rear - position < Near && lane.Speeds[i] < Units.StandingSpeed;
            }
        }

        return false;
    }

    private static bool IsAtRedLight(TraciReader lights)
    {
        lights.ReadCompound();
        if (lights.ReadInt() == 0)
        {
            return false;
        }

        // The first light's id and link, then its distance and its letter.
        lights.Skip();
        lights.Skip();
        return lights.ReadDouble() < Near && lights.ReadByte() is 'r' or 'u' or 'y' or 'Y';
    }

    private bool IsBehindQueue(TraciReader leader)
    {
        leader.ReadCompound();
        return fleet.Find(leader.ReadUtf8()) is { Speed: < Units.StandingSpeed } && leader.ReadDouble() is >= 0 and < Near;
    }
}
