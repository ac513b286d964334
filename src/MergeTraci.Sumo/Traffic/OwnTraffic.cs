using System.Text;
using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>The vehicles of the user's own routes, wherever in the network they drive.</summary>
internal sealed class OwnTraffic : ITraffic
{
    private const int StackLetters = 128;

    private readonly DemandProfile _demand;
    private readonly int _seed;
    private readonly byte[][] _cavTypes;
    private readonly EntryQueue _queue = new();
    private readonly TraciBatch _question = new();
    private readonly HashSet<string> _typeNames = [];
    private int _nextId;

    public OwnTraffic(DemandOptions demand, IReadOnlyList<string> cavTypes)
    {
        _demand = new DemandProfile(demand);
        _seed = demand.Seed;
        _cavTypes = [.. cavTypes.Select(Encoding.UTF8.GetBytes)];
    }

    public ReadOnlySpan<byte> Variables => EntryQueue.Variables;

    public double EarliestDue => _queue.EarliestDue;

    private static ReadOnlySpan<byte> Facts =>
    [
        VariableId.TypeId, VariableId.Length, VariableId.Decel, VariableId.SpeedFactor, VariableId.MaxSpeed, VariableId.MinGap, VariableId.Accel, VariableId.EmergencyDecel,
    ];

    public void Start(SumoSession session, Fleet fleet)
    {
        _queue.Start(session);

        // A saved state brings vehicles that never depart.
        _question.Get(TraciDomain.Vehicle, VariableId.IdList, "");
        fleet.Follow(session.Send(_question).Value(0).ReadUtf8List(), fromSavedState: true);
    }

    public void Read(TraciReader values, double time) => _queue.Read(values, time);

    public SiteLane? EntryOf(TrackedVehicle vehicle) => null;

    public void Ask(TrackedVehicle vehicle, TraciBatch batch)
    {
        foreach (var variable in Facts)
        {
            batch.Get(TraciDomain.Vehicle, variable, vehicle.Name);
        }
    }

    public VehicleFacts Describe(TrackedVehicle vehicle, TraciReply reply, ref int next)
    {
        var (first, due) = (next, _queue.Take(vehicle.Name));
        next += Facts.Length;
        if (reply.IsRefused(first))
        {
            // Its trip ended in the step in which it began.
            return new VehicleFacts { Id = _nextId++, DueTime = due };
        }

        var type = reply.Value(first).ReadUtf8();
        var own = new Abilities(
            SpeedFactor: reply.Value(first + 3).ReadDouble(),
            TopSpeed: reply.Value(first + 4).ReadDouble(),
            Acceleration: reply.Value(first + 6).ReadDouble(),
            Deceleration: reply.Value(first + 2).ReadDouble(),
            EmergencyDeceleration: reply.Value(first + 7).ReadDouble());
        return new VehicleFacts(
            _nextId++,
            IsCav(type, vehicle.Name, due),
            Length: reply.Value(first + 1).ReadDouble(),
            own.Deceleration,
            own.SpeedFactor,
            due)
        {
            Abilities = own,
            SharedType = SharedTypeName(type),
            CollisionGap = reply.Value(first + 5).ReadDouble(),
        };
    }

    public bool TurnsOff(TrackedVehicle vehicle, SumoSession session)
    {
        if (vehicle.Home.View!.EdgeAfterMerge is not { } after)
        {
            return false;
        }

        _question.Get(TraciDomain.Vehicle, VariableId.Edges, vehicle.Name);
        foreach (var edge in session.Send(_question).Value(0).ReadUtf8List())
        {
            if (edge.SequenceEqual(after))
            {
                return false;
            }
        }

        return true;
    }

    public void EndStep(SumoSession session, int running, List<Trip> ended) => _queue.FindDiscarded(session, running, ended);

    public IEnumerable<Trip> WaitingTrips(double time) => _queue.WaitingTrips();

    public void TallyWaiting(double now, ref DelayTally tally) => tally.Add(_queue.WaitingTrips());

    /// <summary>One string for all vehicles of a type. Null for a vehicle's own copy of a type.</summary>
    private string? SharedTypeName(ReadOnlySpan<byte> type)
    {
        if (type.Contains((byte)'@'))
        {
            return null;
        }

        var letters = type.Length <= StackLetters ? stackalloc char[StackLetters] : new char[type.Length];
        letters = letters[..Encoding.UTF8.GetChars(type, letters)];
        if (!_typeNames.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters, out var name))
        {
            name = letters.ToString();
            _typeNames.Add(name);
        }

        return name;
    }

    private bool IsCav(ReadOnlySpan<byte> type, ReadOnlySpan<byte> name, double due)
    {
        if (_cavTypes.Length == 0)
        {
            // By name and due time, so that every controller meets the same CAVs.
            return new SeededRandom(_seed, RandomPurpose.CavChoice, Named.Hash(name)).Uniform() < _demand.Levels[_demand.IndexAt(due)].CavShare;
        }

        foreach (var cav in _cavTypes)
        {
            // SUMO calls one vehicle's own copy of a type "type@vehicle".
            if (type.StartsWith(cav) && (type.Length == cav.Length || type[cav.Length] == '@'))
            {
                return true;
            }
        }

        return false;
    }
}
