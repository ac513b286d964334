using System.Runtime.InteropServices;
using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Follows every vehicle in SUMO's network, from its departure until its trip ends.</summary>
internal sealed class Fleet
{
    private const int Capacity = 1024;

    private readonly SiteRoad _road;
    private readonly ITraffic _traffic;
    private readonly double _stepSeconds;
    private readonly TripLog _trips;
    private readonly LimitsInForce? _limits;
    private readonly SiteView _view;
    private readonly RollCall _rollCall;
    private readonly NamedPool<TrackedVehicle> _byName = new();
    private readonly Dictionary<int, TrackedVehicle> _byId = new(Capacity);
    private readonly List<TrackedVehicle> _all = new(Capacity);
    private readonly List<TrackedVehicle> _newcomers = new(64);
    private readonly TraciBatch _questions = new();
    private int _step;

    /// <param name="inputs">The run.</param>
    /// <param name="trips">Takes each step of each trip.</param>
    /// <param name="limits">Null on a generated road, where a lane's limit holds for all.</param>
    public Fleet(RunInputs inputs, TripLog trips, LimitsInForce? limits)
    {
        _limits = limits;
        _road = inputs.SiteRoad;
        _traffic = inputs.Traffic;
        _trips = trips;
        _stepSeconds = inputs.Setup.Engine.StepSeconds;
        _view = new SiteView(_road, _stepSeconds, inputs.IsOwn);
        _rollCall = new RollCall(inputs);
    }

    /// <summary>Those on the site, furthest downstream first.</summary>
    public ReadOnlySpan<TrackedVehicle> Vehicles => _view.Vehicles;

    /// <summary>The time of the step that is being read.</summary>
    public double Time { get; private set; }

    /// <summary>The number of finished trips that never touched the site.</summary>
    public int Bystanders { get; private set; }

    /// <inheritdoc cref="SiteView.SawOtherLimits"/>
    public bool SawOtherLimits => _view.SawOtherLimits;

    /// <inheritdoc cref="Reckoning.WorstMetres"/>
    public double? ReckoningError => _rollCall.Reckoning.WorstMetres;

    /// <summary>When the earliest vehicle under way was due.</summary>
    public double EarliestDue
    {
        get
        {
            var earliest = double.PositiveInfinity;
            foreach (var vehicle in _all)
            {
                earliest = Math.Min(earliest, vehicle.Facts.DueTime);
            }

            return earliest;
        }
    }

    public TrackedVehicle? Find(int id) => _byId.GetValueOrDefault(id);

    public TrackedVehicle? Find(ReadOnlySpan<byte> name) => _byName.Find(name);

    /// <inheritdoc cref="RollCall.Step"/>
    public void AddStep(TraciBatch batch) => _rollCall.Step(CollectionsMarshal.AsSpan(_all), batch);

    public void BeginStep(double time)
    {
        Time = time;
        _step++;
        if (_limits is not null)
        {
            _all.ForEach(static vehicle => vehicle.Trip.Lane = null);
        }
    }

    /// <summary>Starts to follow those of the vehicles that are new.</summary>
    public void Follow(Utf8List names, bool fromSavedState = false)
    {
        foreach (var name in names)
        {
            if (_byName.Find(name) is null)
            {
                var vehicle = _byName.Add(name);
                vehicle.Reset();
                vehicle.Trip.FromSavedState = fromSavedState;
                _newcomers.Add(vehicle);
            }
        }
    }

    /// <summary>Takes the result of a vehicle's subscription.</summary>
    public void Update(SubscriptionResult result)
    {
        if (Find(result.Id) is { } vehicle)
        {
            Update(vehicle, Reading.Of(result));
        }
    }

    /// <summary>Takes the answers on the vehicles that have no subscription.</summary>
    public void Update(TraciReply reply)
    {
        for (var i = 0; i < _rollCall.Count; i++)
        {
            if (_rollCall.TryRead(i, reply, out var vehicle, out var reading))
            {
                Update(vehicle, reading);
            }
        }
    }

    /// <summary>Ends a step, once all of its results have been taken. What can wait for the next step goes into <paramref name="later"/>.</summary>
    public void EndStep(SumoSession session, Snapshot snapshot, TraciBatch later)
    {
        snapshot.Time = Time;
        snapshot.BeginStep();
        var underWay = _all.Count;
        Admit(session);
        _limits?.Update(CollectionsMarshal.AsSpan(_all));
        foreach (var vehicle in CollectionsMarshal.AsSpan(_all)[..underWay])
        {
            if (vehicle.SeenStep == _step)
            {
                _trips.Drive(vehicle);
            }
        }

        EndTrips(snapshot);
        foreach (var vehicle in _all)
        {
            if (_view.Track(vehicle, snapshot, later))
            {
                vehicle.TurnsOff = _traffic.TurnsOff(vehicle, session);
            }
        }

        _view.Show(snapshot);
        _traffic.EndStep(session, _all.Count, snapshot.EndedTrips);
    }

    /// <summary>Those in the snapshot come first, in its order, so that a sum of their delays is the same on both engines.</summary>
    public IEnumerable<Trip> TripsUnderWay() => _all
        .OrderBy(vehicle => (uint?)vehicle.Lane?.Lane ?? uint.MaxValue)
        .ThenByDescending(vehicle => vehicle.Position)
        .Select(vehicle => _trips.SoFar(vehicle, Time));

    private void Update(TrackedVehicle vehicle, in Reading reading)
    {
        var (before, drove) = (vehicle.Speed, !vehicle.IsAway && !vehicle.HasJumped);
        Place(vehicle, reading);
        vehicle.Acceleration = drove ? (vehicle.Speed - before) / _stepSeconds : 0;
    }

    private void Place(TrackedVehicle vehicle, in Reading reading)
    {
        vehicle.SeenStep = _step;
        vehicle.IsAway = reading.LaneId.IsEmpty;
        vehicle.Lane = vehicle.Lane is { } same && reading.LaneId.SequenceEqual(same.Utf8Id) ? same : _road.Find(reading.LaneId);
        vehicle.Position = vehicle.Lane?.ToSite(reading.LanePosition) ?? vehicle.Position;
        vehicle.LanePosition = reading.LanePosition;
        vehicle.Speed = vehicle.IsAway ? 0 : reading.Speed;
        _trips.ReadLimits(vehicle, reading);
    }

    private void Admit(SumoSession session)
    {
        foreach (var vehicle in _newcomers)
        {
            if (_limits is null && _traffic.TryPlace(vehicle))
            {
                vehicle.Trip.Limit = vehicle.Lane!.Speed;
                vehicle.SeenStep = _step;
            }
            else
            {
                _rollCall.AskAll(vehicle, _questions);
                _traffic.Ask(vehicle, _questions);
            }
        }

        var reply = _questions.Count > 0 ? session.Send(_questions) : null;
        var next = 0;
        foreach (var vehicle in _newcomers)
        {
            if (vehicle.SeenStep != _step)
            {
                var first = next;
                next += _rollCall.QuestionsAVehicle;
                vehicle.Facts = _traffic.Describe(vehicle, reply!, ref next);
                if (!reply!.IsRefused(first))
                {
                    Place(vehicle, _rollCall.ReadAll(vehicle, reply, first));
                }
            }

            _byId.Add(vehicle.Facts.Id, vehicle);
            _all.Add(vehicle);
        }

        _newcomers.Clear();
    }

    /// <summary>SUMO stops reporting on a vehicle when its trip ends.</summary>
    private void EndTrips(Snapshot snapshot)
    {
        // Exits go in road order, as on the built-in engine. Those who end their trip in a teleport leave below.
        foreach (var vehicle in _view.Vehicles)
        {
            if (vehicle.SeenStep != _step)
            {
                _view.Leave(vehicle, snapshot);
            }
        }

        var kept = 0;
        var vehicles = CollectionsMarshal.AsSpan(_all);
        foreach (var vehicle in vehicles)
        {
            if (vehicle.SeenStep == _step)
            {
                vehicles[kept++] = vehicle;
                continue;
            }

            _view.Leave(vehicle, snapshot);
            snapshot.EndedTrips.Add(_trips.Finish(vehicle, Time));
            Bystanders += vehicle.Visit.Origin is null ? 1 : 0;
            _byId.Remove(vehicle.Facts.Id);
            _byName.Remove(vehicle);
        }

        CollectionsMarshal.SetCount(_all, kept);
    }
}
