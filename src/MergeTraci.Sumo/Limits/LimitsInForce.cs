using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>The lane that a vehicle is on, anywhere in the user's network, and that lane's own limit.</summary>
internal readonly record struct LaneAndLimit(LimitedLane? Lane, double Limit);

/// <summary>
/// Finds the limit in force for each vehicle in the user's network: its lane's, its class's, or a sign's. No controller can change it.
/// TraCI gives only the allowed speed, in which the speed factor and the top speed are mixed in. Where that is not simply the lane's limit
/// times the factor, SUMO is asked again with a tiny and a huge factor. That holds on every version, though they rank signs and class limits differently.
/// </summary>
internal sealed class LimitsInForce(SumoSession session)
{
    /// <summary>A power of two, so that dividing by it is exact. With its inverse as the factor, no top speed hides a limit.</summary>
    private const double HugeFactor = 1024;

    /// <summary>In m/s.</summary>
    private const double Tolerance = 1e-6;

    private readonly List<TrackedVehicle> _changed = new(256);
    private readonly List<TrackedVehicle> _doubtful = new(64);
    private readonly List<Probe> _probes = new(64);
    private readonly TraciBatch _questions = new();

    public LaneLimits Lanes { get; } = new(session);

    /// <summary>Sets the limit and the desired speed of those that have come onto another lane, whose lane's limit has changed, or that a speed zone has reached.</summary>
    public void Update(ReadOnlySpan<TrackedVehicle> vehicles)
    {
        foreach (var vehicle in vehicles)
        {
            ref var trip = ref vehicle.Trip;
            var told = (vehicle.Told.SpeedFactor, vehicle.Told.TopSpeed);
            if (trip.Lane is { } lane && (lane != trip.LimitFoundFor.Lane || lane.Limit != trip.LimitFoundFor.Limit || told != trip.DesiredSpeedFoundFor))
            {
                trip.DesiredSpeedFoundFor = told;
                _changed.Add(vehicle);
                _questions.Get(TraciDomain.Vehicle, VariableId.AllowedSpeed, vehicle.Name);
            }
        }

        var reply = _changed.Count > 0 ? session.Send(_questions) : null;
        for (var i = 0; i < _changed.Count; i++)
        {
            TakeAllowedSpeed(_changed[i], reply!.Value(i).ReadDouble());
        }

        _changed.Clear();
        if (_doubtful.Count > 0)
        {
            ProbeDoubtful();
            _doubtful.Clear();
        }
    }

    private static bool HasLanesLimit(TrackedVehicle vehicle, double limit)
    {
        var factor = vehicle.Told.SpeedFactor ?? vehicle.Facts.SpeedFactor;
        var topSpeed = vehicle.Told.TopSpeed ?? vehicle.Facts.Abilities.TopSpeed;
        var allowed = vehicle.Trip.DesiredSpeed;
        return allowed < topSpeed && Math.Abs(allowed - (limit * factor)) < Tolerance;
    }

    private void TakeAllowedSpeed(TrackedVehicle vehicle, double allowed)
    {
        ref var trip = ref vehicle.Trip;
        var place = new LaneAndLimit(trip.Lane, trip.Lane!.Limit);
        trip.DesiredSpeed = allowed;
        if (place == trip.LimitFoundFor)
        {
            return;
        }

        trip.LimitFoundFor = place;
        trip.Limit = place.Limit;
        if (!HasLanesLimit(vehicle, place.Limit))
        {
            _doubtful.Add(vehicle);
        }
    }

    private void ProbeDoubtful()
    {
        // The user's network may have changed a vehicle's type, so what is put back afterwards is read first.
        foreach (var vehicle in _doubtful)
        {
            _questions.Get(TraciDomain.Vehicle, VariableId.SpeedFactor, vehicle.Name);
            _questions.Get(TraciDomain.Vehicle, VariableId.MaxSpeed, vehicle.Name);
        }

        var present = session.Send(_questions);
        _probes.Clear();
        for (var i = 0; i < _doubtful.Count; i++)
        {
            _probes.Add(AddProbe(_doubtful[i], factor: present.Value(2 * i).ReadDouble(), topSpeed: present.Value((2 * i) + 1).ReadDouble()));
        }

        var reply = session.Send(_questions);
        foreach (var probe in _probes)
        {
            var limit = reply.Value(probe.WithTinyFactor).ReadDouble() * HugeFactor;

            // Later versions of SUMO let a sign bound a class's limit, whatever the factor.
            var bound = reply.Value(probe.WithHugeFactor).ReadDouble();
            probe.Vehicle.Trip.Limit = bound < probe.TopSpeed ? Math.Min(limit, bound) : limit;
        }
    }

    private Probe AddProbe(TrackedVehicle vehicle, double factor, double topSpeed)
    {
        var ownTopSpeed = vehicle.Told.TopSpeed is null ? topSpeed : vehicle.Facts.Abilities.TopSpeed;
        if (ownTopSpeed != topSpeed)
        {
            Set(vehicle, VariableId.MaxSpeed, ownTopSpeed);
        }

        var probe = new Probe(vehicle, ownTopSpeed, AskAllowedSpeed(vehicle, 1 / HugeFactor), AskAllowedSpeed(vehicle, HugeFactor));
        Set(vehicle, VariableId.SpeedFactor, factor);
        if (ownTopSpeed != topSpeed)
        {
            Set(vehicle, VariableId.MaxSpeed, topSpeed);
        }

        return probe;
    }

    /// <summary>Gives the question's place in the batch.</summary>
    private int AskAllowedSpeed(TrackedVehicle vehicle, double factor)
    {
        Set(vehicle, VariableId.SpeedFactor, factor);
        _questions.Get(TraciDomain.Vehicle, VariableId.AllowedSpeed, vehicle.Name);
        return _questions.Count - 1;
    }

    private void Set(TrackedVehicle vehicle, byte variable, double value) => _questions.Set(TraciDomain.Vehicle, variable, vehicle.Name).WriteDouble(value);

    private readonly record struct Probe(TrackedVehicle Vehicle, double TopSpeed, int WithTinyFactor, int WithHugeFactor);
}
