using System.Runtime.InteropServices;
using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Follows every vehicle in SUMO's network, from its departure until its trip ends.</summary>
internal sealed class Fleet
{
    private const int Capacity = 1024;

    private readonly ITraffic _traffic;
    private readonly double _stepSeconds;
    private readonly TripLog _trips;
    private readonly LimitsInForce? _limits;
    private readonly SiteView[] _views;
    private readonly SiteLanes _lanes;
    private readonly RollCall _rollCall;
    private readonly OwnRollCall? _ownRollCall;
    private readonly NamedPool<TrackedVehicle> _byName = new();
    private readonly Dictionary<int, TrackedVehicle> _byId = new(Capacity);
    private readonly List<TrackedVehicle> _all = new(Capacity);
    private readonly List<TrackedVehicle> _newcomers = new(64);
    private readonly TraciBatch _questions = new();
    private int _step;

    /// <param name="inputs">The run.</param>
    /// <param name="session">Its SUMO.</param>
    /// <param name="trips">Takes each step of each trip.</param>
    /// <param name="limits">Null on a generated road, where a lane's limit holds for all.</param>
    public Fleet(RunInputs inputs, SumoSession session, TripLog trips, LimitsInForce? limits)
    {
        _limits = limits;
        _traffic = inputs.Traffic;
        _trips = trips;
        _stepSeconds = inputs.Setup.Engine.StepSeconds;
        _views = [.. inputs.Roads.Select((_, merge) => new SiteView(inputs, merge))];
        _lanes = new SiteLanes(_views);
        _rollCall = new RollCall(inputs);
        _ownRollCall = inputs.IsOwn ? new OwnRollCall(session, _lanes, this) : null;
    }

    /// <summary>One for each merge.</summary>
    public IReadOnlyList<SiteView> Views => _views;

    /// <summary>The vehicles on the sites, summed over the steps.</summary>
    public long VehicleUpdates { get; private set; }

    /// <summary>The time of the step that is being read.</summary>
    public double Time { get; private set; }

    /// <summary>The number of finished trips that never touched a site.</summary>
    public int Bystanders { get; private set; }

    /// <inheritdoc cref="SiteView.SawOtherLimits"/>
    public bool SawOtherLimits => Array.Exists(_views, view => view.SawOtherLimits);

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
    public void AddStep(TraciBatch batch) => _rollCall.Step(_ownRollCall is null ? CollectionsMarshal.AsSpan(_all) : [], batch);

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

    public void Update(TrackedVehicle vehicle, in Reading reading)
    {
        var (before, drove) = (vehicle.Speed, !vehicle.IsAway && !vehicle.HasJumped);
        Place(vehicle, reading);
        vehicle.Acceleration = drove ? (vehicle.Speed - before) / _stepSeconds : 0;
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
    public void EndStep(SumoSession session, TraciBatch later)
    {
        foreach (var view in _views)
        {
            view.Snapshot.Time = Time;
            view.Snapshot.BeginStep();
        }

        var ended = _views[0].Snapshot.EndedTrips;
        var underWay = _all.Count;
        _ownRollCall?.Call(CollectionsMarshal.AsSpan(_all));
        Admit(session);
        _limits?.Update(CollectionsMarshal.AsSpan(_all));
        foreach (var vehicle in CollectionsMarshal.AsSpan(_all)[..underWay])
        {
            if (vehicle.SeenStep == _step)
            {
                _trips.Drive(vehicle);
            }
        }

        EndTrips(ended);
        foreach (var vehicle in _all)
        {
            Track(vehicle, later);
        }

        Array.ForEach(_views, static view => view.Show());
        _traffic.EndStep(session, _all.Count, ended);
    }

    /// <summary>Those in the snapshot come first, in its order, so that a sum of their delays is the same on both engines.</summary>
    public IEnumerable<Trip> TripsUnderWay() => _all
        .OrderBy(vehicle => (uint?)vehicle.Lane?.Lane ?? uint.MaxValue)
        .ThenByDescending(vehicle => vehicle.Position)
        .Select(vehicle => _trips.SoFar(vehicle, Time));

    private void Track(TrackedVehicle vehicle, TraciBatch later)
    {
        if (vehicle is { Lane: null, Home.Visit.IsOpen: true })
        {
            VehicleOrders.ReleaseAll(vehicle, later);
        }

        foreach (var sighting in vehicle.Sightings)
        {
            sighting.View?.Track(sighting);
        }

        vehicle.HasJumped = false;
        VehicleUpdates += vehicle.Lane is null ? 0 : 1;
    }

    private void Place(TrackedVehicle vehicle, in Reading reading)
    {
        vehicle.SeenStep = _step;
        vehicle.IsAway = reading.LaneId.IsEmpty;
        var lane = vehicle.SharedLane is { } same && reading.LaneId.SequenceEqual(same.Name) ? same : _lanes.Find(reading.LaneId);
        vehicle.PlaceOn(lane, reading.LanePosition);
        vehicle.Speed = vehicle.IsAway ? 0 : reading.Speed;
        _trips.ReadLimits(vehicle, reading);
    }

    private void Admit(SumoSession session)
    {
        foreach (var vehicle in _newcomers)
        {
            if (_limits is null && _traffic.EntryOf(vehicle) is { } entry)
            {
                vehicle.PlaceOn(_lanes.Find(entry.Utf8Id), lanePosition: 0);
                vehicle.Trip.Limit = entry.Speed;
                vehicle.SeenStep = _step;
            }
            else
            {
                RollCall.AskAll(vehicle, _questions);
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
                next += Reading.Variables.Length;
                vehicle.Facts = _traffic.Describe(vehicle, reply!, ref next);
                if (!reply!.IsRefused(first))
                {
                    Place(vehicle, RollCall.ReadAll(vehicle, reply, first));
                }
            }

            _byId.Add(vehicle.Facts.Id, vehicle);
            _all.Add(vehicle);
        }

        _newcomers.Clear();
    }

    /// <summary>SUMO stops reporting on a vehicle when its trip ends.</summary>
    private void EndTrips(List<Trip> ended)
    {
        // Exits go in road order, as on the built-in engine. Those who end their trip in a teleport leave below.
        foreach (var view in _views)
        {
            foreach (var sighting in view.Sightings)
            {
                if (sighting.Vehicle.SeenStep != _step)
                {
                    view.Leave(sighting);
                }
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

            foreach (var sighting in vehicle.Sightings)
            {
                sighting.View?.Leave(sighting);
            }

            ended.Add(_trips.Finish(vehicle, Time));
            Bystanders += vehicle.Origin is null ? 1 : 0;
            _byId.Remove(vehicle.Facts.Id);
            _byName.Remove(vehicle);
        }

        CollectionsMarshal.SetCount(_all, kept);
    }
}
