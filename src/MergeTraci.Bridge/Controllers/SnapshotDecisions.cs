using System.Buffers;
using System.Runtime.InteropServices;

namespace MergeTraci.Bridge;

/// <summary>Shows Python whole snapshots, and repeats its commands to vehicles until it gives new ones. _snapshot.py and _orders.py have the same layout.</summary>
internal sealed class SnapshotDecisions(ControlContext context) : IDecisions
{
    private readonly List<Newcomer> _newcomers = [];
    private readonly List<Order> _orders = [];
    private Mean _occupancy;
    private Extras? _extras;
    private int _stepsHeld;

    public void Watch(Snapshot snapshot)
    {
        _newcomers.AddRange(snapshot.Newcomers);
        _occupancy.Add(snapshot.LoopOccupancy);
    }

    public void Ask(Snapshot snapshot, ArrayBufferWriter<byte> question)
    {
        var demand = context.StatedDemand;
        question.PutAll<double>([snapshot.Time, _occupancy.Value ?? 0]);
        question.PutAll<double>([demand?.StartSeconds ?? double.NaN, demand?.MainlineVehPerHour ?? 0, demand?.RampVehPerHour ?? 0, demand?.CavShare ?? 0]);
        PutLimit(snapshot.ShownMainlineLimit, question);
        PutLimit(snapshot.ShownRampLimit, question);
        question.PutAll<int>([snapshot.RampLoopCount, snapshot.RampQueueCount, snapshot.Lanes.Length, _newcomers.Count]);
        foreach (var lane in snapshot.Lanes)
        {
            question.Put(lane.Count);
        }

        // The columns of doubles start at a multiple of eight bytes.
        question.PutAll<int>(snapshot.Lanes.Length % 2 == 1 ? [0] : []);
        PutColumn(snapshot, question, static lane => lane.Positions);
        PutColumn(snapshot, question, static lane => lane.Speeds);
        PutColumn(snapshot, question, static lane => lane.Accelerations);
        PutColumn(snapshot, question, static lane => lane.Lengths);
        PutColumn(snapshot, question, static lane => lane.Ids);
        foreach (var lane in snapshot.Lanes)
        {
            var bytes = lane.Count * sizeof(int);
            MemoryMarshal.Cast<byte, int>(question.GetSpan(bytes)[..bytes]).Fill(lane.Lane);
            question.Advance(bytes);
        }

        foreach (var newcomer in _newcomers)
        {
            question.PutAll<int>([newcomer.Id, newcomer.Origin == Road.Ramp ? 1 : 0, newcomer.IsCav ? 1 : 0]);
        }

        PutColumn(snapshot, question, static lane => lane.IsCav);
        _newcomers.Clear();
        _occupancy = default;
    }

    public void Take(ReadOnlySpan<byte> answer)
    {
        var orders = answer.Slice(sizeof(long), (int)BitConverter.ToInt64(answer));
        var json = answer[(sizeof(long) + orders.Length)..];
        _orders.Clear();
        _orders.AddRange(MemoryMarshal.Cast<byte, Order>(orders));
        _extras = json.IsEmpty ? null : BridgeJson.Read<Extras>(json);
        _stepsHeld = 0;
    }

    public void Apply(Snapshot snapshot, Commands commands)
    {
        foreach (var order in _orders)
        {
            var mode = order.IsExact ? CommandMode.Exact : CommandMode.Guarded;
            if (order.Kind == OrderKind.Speed)
            {
                commands.SetSpeed(order.Id, NextSpeed(order, snapshot), mode);
            }
            else if (order.Kind == OrderKind.Acceleration)
            {
                commands.SetAcceleration(order.Id, order.Value, mode);
            }
            else if (_stepsHeld == 0 || (snapshot.TryFind(order.Id, out var vehicle) && Reaches(vehicle, (int)order.Value)))
            {
                commands.SetLane(order.Id, (int)order.Value, mode);
            }
        }

        _extras?.Apply(commands, context);
        _extras = null;
        _stepsHeld++;
    }

    /// <summary>A speed that is to be reached over several steps is approached evenly.</summary>
    private double NextSpeed(in Order order, Snapshot snapshot) =>
        order.Steps - _stepsHeld is > 1 and var stepsLeft && snapshot.TryFind(order.Id, out var vehicle)
            ? Math.Max(0, vehicle.Speed + ((order.Value - vehicle.Speed) / stepsLeft))
            : order.Value;

    /// <summary>A repeated command may have been outdated by the vehicle's own move.</summary>
    private static bool Reaches(in Vehicle vehicle, int lane) => lane == vehicle.Lane || (lane > 0 && Math.Abs(lane - vehicle.Lane) == 1);

    private static void PutLimit(SpeedZone? zone, ArrayBufferWriter<byte> question) =>
        question.PutAll<double>([zone?.From ?? 0, zone?.To ?? 0, zone?.Speed ?? double.NaN]);

    private static void PutColumn<T>(Snapshot snapshot, ArrayBufferWriter<byte> question, Func<LaneVehicles, ReadOnlySpan<T>> column)
        where T : unmanaged
    {
        foreach (var lane in snapshot.Lanes)
        {
            question.PutAll(column(lane));
        }
    }

    private enum OrderKind : byte
    {
        Speed,
        Lane,
        Acceleration,
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Order(double Value, int Id, OrderKind Kind, bool IsExact, ushort Steps);

    private sealed record CycleStart(int[] Platoon, int? Facilitator, double SpeedChangePosition, double PlannedArrival);

    /// <summary>What is rare: it comes as JSON, and only when it is new.</summary>
    private sealed record Extras(
        bool Green,
        double[]? MainlineLimit,
        double[]? RampLimit,
        CycleStart[] Cycles,
        Dictionary<string, double> Series,
        string[] Notes,
        string[] Warnings,
        Dictionary<string, double> Measures)
    {
        public void Apply(Commands commands, ControlContext context)
        {
            commands.RampSignalGreen = Green;
            commands.MainlineSpeedLimit = ZoneOf(MainlineLimit);
            commands.RampSpeedLimit = ZoneOf(RampLimit);
            foreach (var cycle in Cycles)
            {
                commands.StartCycle(cycle.Platoon, cycle.Facilitator, cycle.SpeedChangePosition, cycle.PlannedArrival);
            }

            foreach (var (name, value) in Series)
            {
                commands.Log(name, value);
            }

            Array.ForEach(Notes, context.Note);
            Array.ForEach(Warnings, context.Warn);
            foreach (var (name, value) in Measures)
            {
                context.Report(name, value);
            }
        }

        private static SpeedZone? ZoneOf(double[]? zone) => zone is [var from, var to, var speed] ? new SpeedZone(from, to, speed) : null;
    }
}
