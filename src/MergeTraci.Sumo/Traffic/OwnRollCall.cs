using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>
/// Asks SUMO about every vehicle of the user's network, once a step has told which trips have ended. Those may end anywhere, and a second
/// round trip costs far less than subscriptions. The delay needs each vehicle's lane and speed. Its place is asked for only on a site.
/// </summary>
internal sealed class OwnRollCall(SumoSession session, SiteLanes siteLanes, Fleet fleet)
{
    private readonly TraciBatch _questions = new();
    private readonly List<(TrackedVehicle Vehicle, bool WithPlace)> _asked = new(1024);
    private readonly List<TrackedVehicle> _cameOntoSite = new(64);

    public void Call(ReadOnlySpan<TrackedVehicle> vehicles)
    {
        foreach (var vehicle in vehicles)
        {
            if (!vehicle.HasArrived)
            {
                Ask(vehicle, withPlace: vehicle.SharedLane is not null);
            }
        }

        ReadAnswers();
        foreach (var vehicle in _cameOntoSite)
        {
            Ask(vehicle, withPlace: true);
        }

        _cameOntoSite.Clear();
        ReadAnswers();
    }

    private void Ask(TrackedVehicle vehicle, bool withPlace)
    {
        _asked.Add((vehicle, withPlace));
        _questions.Get(TraciDomain.Vehicle, VariableId.LaneId, vehicle.Name);
        _questions.Get(TraciDomain.Vehicle, VariableId.Speed, vehicle.Name);
        if (withPlace)
        {
            _questions.Get(TraciDomain.Vehicle, VariableId.LanePosition, vehicle.Name);
        }
    }

    private void ReadAnswers()
    {
        var reply = _asked.Count > 0 ? session.Send(_questions) : null;
        var next = 0;
        foreach (var (vehicle, withPlace) in _asked)
        {
            var first = next;
            next += withPlace ? 3 : 2;
            if (reply!.IsRefused(first))
            {
                continue;
            }

            var laneId = reply.Value(first).ReadUtf8();
            if (!withPlace && siteLanes.Find(laneId) is not null)
            {
                _cameOntoSite.Add(vehicle);
                continue;
            }

            var place = withPlace ? reply.Value(first + 2).ReadDouble() : 0;
            fleet.Update(vehicle, new Reading { LaneId = laneId, Speed = reply.Value(first + 1).ReadDouble(), LanePosition = place });
        }

        _asked.Clear();
    }
}
