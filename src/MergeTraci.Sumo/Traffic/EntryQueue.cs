using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>
/// The user's vehicles from when SUMO loads them until they enter: when each falls due, and which SUMO discards.
/// SUMO reports no discard, so a vehicle counts as discarded once SUMO no longer knows it.
/// </summary>
internal sealed class EntryQueue
{
    private const byte ScaleVariable = 0x8e;

    private readonly NamedPool<Loaded> _loaded = new();
    private readonly List<Loaded> _suspects = new(256);
    private readonly TraciBatch _questions = new();
    private double _time;
    private int _expected;
    private int? _othersExpected;
    private bool _thinsDemand;

    public static ReadOnlySpan<byte> Variables => [VariableId.LoadedIds, VariableId.PendingIds, VariableId.MinExpectedNumber];

    public double EarliestDue
    {
        get
        {
            var earliest = double.PositiveInfinity;
            foreach (var vehicle in _loaded)
            {
                earliest = Math.Min(earliest, vehicle.DueTime ?? earliest);
            }

            return earliest;
        }
    }

    /// <summary>SUMO has loaded the first vehicles before its first step.</summary>
    public void Start(SumoSession session)
    {
        _questions.Get(TraciDomain.Simulation, VariableId.LoadedIds, "");
        Load(session.Send(_questions).Value(0).ReadUtf8List());
    }

    public void Read(TraciReader values, double time)
    {
        _time = time;
        Load(values.Next().ReadUtf8List());
        foreach (var name in values.Next().ReadUtf8List())
        {
            var vehicle = _loaded.Find(name) ?? Add(name);
            vehicle.DueTime ??= time;
            vehicle.LastWaiting = time;
        }

        _expected = values.Next().ReadInt();
    }

    /// <summary>Forgets a vehicle that has entered, and says when it was due.</summary>
    public double Take(ReadOnlySpan<byte> name)
    {
        if (_loaded.Find(name) is not { } vehicle)
        {
            return _time;
        }

        _loaded.Remove(vehicle);
        return vehicle.DueTime ?? _time;
    }

    /// <summary>Call it once this step's departures have been taken.</summary>
    public void FindDiscarded(SumoSession session, int running, List<Trip> ended)
    {
        // SUMO expects its vehicles, its flows and its persons. While the sum moves with the vehicles that we know of, none has vanished.
        if (_othersExpected == _expected - running - _loaded.Count)
        {
            return;
        }

        foreach (var vehicle in Vanished(session))
        {
            // A scale below 1 has SUMO load vehicles and drop them at once. Those were never wanted.
            if (vehicle.DueTime is not null || vehicle.LoadTime != _time || !ThinsDemand(session))
            {
                ended.Add(new Trip(TripState.Discarded, vehicle.DueTime ?? _time, _time));
            }

            _loaded.Remove(vehicle);
        }

        _othersExpected = _expected - running - _loaded.Count;
    }

    public IEnumerable<Trip> WaitingTrips()
    {
        List<double> due = [];
        foreach (var vehicle in _loaded)
        {
            if (vehicle.DueTime is { } time)
            {
                due.Add(time);
            }
        }

        return due.Order().Select(time => new Trip(TripState.Waiting, time, _time));
    }

    private void Load(Utf8List names)
    {
        foreach (var name in names)
        {
            _ = _loaded.Find(name) ?? Add(name);
        }
    }

    private Loaded Add(ReadOnlySpan<byte> name)
    {
        var vehicle = _loaded.Add(name);
        vehicle.LoadTime = _time;
        vehicle.DueTime = null;
        vehicle.LastWaiting = null;
        return vehicle;
    }

    private List<Loaded> Vanished(SumoSession session)
    {
        _suspects.Clear();
        foreach (var vehicle in _loaded)
        {
            if (vehicle.LastWaiting != _time)
            {
                _suspects.Add(vehicle);
                _questions.Get(TraciDomain.Vehicle, VariableId.RouteIndex, vehicle.Name);
            }
        }

        var reply = _suspects.Count > 0 ? session.Send(_questions) : null;
        var kept = 0;
        for (var i = 0; i < _suspects.Count; i++)
        {
            _suspects[kept] = _suspects[i];
            kept += reply!.IsRefused(i) ? 1 : 0;
        }

        _suspects.RemoveRange(kept, _suspects.Count - kept);
        return _suspects;
    }

    private bool ThinsDemand(SumoSession session)
    {
        if (_thinsDemand)
        {
            return true;
        }

        _questions.Get(TraciDomain.VehicleType, VariableId.IdList, "");
        var types = session.Send(_questions).Value(0).ReadUtf8List();
        _questions.Get(TraciDomain.Simulation, ScaleVariable, "");
        foreach (var type in types)
        {
            _questions.Get(TraciDomain.VehicleType, ScaleVariable, type);
        }

        var scales = session.Send(_questions);
        for (var i = 1; i < scales.Count; i++)
        {
            _thinsDemand |= !scales.IsRefused(i) && scales.Value(0).ReadDouble() * scales.Value(i).ReadDouble() < 1;
        }

        return _thinsDemand;
    }

    private sealed class Loaded : Named
    {
        public double LoadTime { get; set; }

        /// <summary>The first step in which it waited to enter. Null until there has been one.</summary>
        public double? DueTime { get; set; }

        public double? LastWaiting { get; set; }
    }
}
