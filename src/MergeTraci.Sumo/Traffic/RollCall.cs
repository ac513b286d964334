using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>
/// Has SUMO report on every vehicle after a step. It answers a question in less than half the time that it takes over a subscribed
/// variable, but logs an error for a vehicle that has gone. So a vehicle is asked for as long as it is sure to stay, and then subscribed to.
/// </summary>
internal sealed class RollCall(RunInputs inputs)
{
    private readonly List<(TrackedVehicle Vehicle, int Command, bool WithLane)> _asked = new(1024);
    private readonly double _stepSeconds = inputs.Setup.Engine.StepSeconds;
    private readonly double _end = inputs.Corridor.Site.End;
    private readonly bool _ownNetwork = inputs.IsOwn;

    /// <summary>The user's vehicles may end their trips anywhere.</summary>
    private readonly bool _tripsEndAtTheEnd = !inputs.HasOwnVehicles;

    public int Count => _asked.Count;

    /// <summary>Adds the step to a batch, with the subscriptions before it and the questions after it.</summary>
    public void Step(ReadOnlySpan<TrackedVehicle> vehicles, TraciBatch batch)
    {
        foreach (var vehicle in vehicles)
        {
            if (!vehicle.IsSubscribed && !(_tripsEndAtTheEnd && vehicle.Lane is not null && Furthest(vehicle) < _end))
            {
                batch.Subscribe(TraciDomain.Vehicle, vehicle.Name, Reading.Variables(_ownNetwork));
                vehicle.IsSubscribed = true;
            }
        }

        batch.StepFirst();
        _asked.Clear();
        foreach (var vehicle in vehicles)
        {
            if (!vehicle.IsSubscribed)
            {
                var withLane = vehicle.Lane is not { IsSingle: true } lane || Furthest(vehicle) >= lane.End;
                _asked.Add((vehicle, batch.Count, withLane));
                Ask(vehicle, withLane, batch);
            }
        }
    }

    /// <summary>The answers on one of those who were asked. False if something in the user's network has removed it.</summary>
    public bool TryRead(int index, TraciReply reply, out TrackedVehicle vehicle, out Reading reading)
    {
        (vehicle, var command, var withLane) = _asked[index];
        var isThere = !reply.IsRefused(command);
        reading = isThere ? Read(reply, command, withLane ? null : vehicle.Lane) : default;
        return isThere;
    }

    /// <summary>Adds the questions on one vehicle.</summary>
    public void Ask(TrackedVehicle vehicle, bool withLane, TraciBatch batch)
    {
        foreach (var variable in Reading.Variables(_ownNetwork)[(withLane ? 0 : 1)..])
        {
            batch.Get(TraciDomain.Vehicle, variable, vehicle.Name);
        }
    }

    /// <summary>The answers that start at a command. <paramref name="knownLane"/> stands in where the lane was not asked for.</summary>
    public Reading Read(TraciReply reply, int command, CorridorLane? knownLane) => new()
    {
        LaneId = knownLane is null ? reply.Value(command++).ReadUtf8() : knownLane.Utf8Id,
        LanePosition = reply.Value(command++).ReadDouble(),
        Speed = reply.Value(command++).ReadDouble(),
        AllowedSpeed = _ownNetwork ? reply.Value(command).ReadDouble() : 0,
    };

    /// <summary>A place that it cannot reach in the next step: twice as far as its driver or a command can take it.</summary>
    private double Furthest(TrackedVehicle vehicle)
    {
        const double MarginMetres = 1;
        var fastest = Math.Max(vehicle.Speed + (vehicle.Facts.Abilities.Acceleration * _stepSeconds), vehicle.Told.Speed ?? 0);
        return vehicle.Position + (2 * fastest * _stepSeconds) + MarginMetres;
    }
}
