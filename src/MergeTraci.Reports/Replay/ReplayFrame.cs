using System.Runtime.InteropServices;
using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>
/// One frame as replay-clip.js reads it, little-endian: its time (float64), its signal (uint8), and its numbers of vehicles, commands and
/// signs (uint16). The columns follow in the order of the fields here. The object is reused.
/// </summary>
internal sealed class ReplayFrame(ReplayVehicles vehicles, double start, double end)
{
    private const int HighestLane = 15;
    private const int RoleShift = 4;
    private const int CommandedFlag = 64;

    private readonly List<ushort> _numbers = [];

    /// <summary>From 0 at the start of the view to 65,535 at its end.</summary>
    private readonly List<ushort> _positions = [];
    private readonly List<ushort> _speedsCmPerS = [];
    private readonly List<byte> _flags = [];

    /// <summary>This and the next three are those of a <see cref="CommandTrace"/>.</summary>
    private readonly List<ushort> _commandNumbers = [];
    private readonly List<byte> _commandFlags = [];
    private readonly List<int> _asked = [];
    private readonly List<int> _done = [];

    /// <summary>For each sign: 1 on the ramp and 0 on the mainline, its start, its end and its speed.</summary>
    private readonly List<float> _signs = [];

    /// <summary>Twice a vehicle's number once it has a speed or an acceleration, and one more than that once it has a lane.</summary>
    private readonly HashSet<int> _commanded = [];
    private double _time;
    private bool _isRed;

    /// <summary>Starts anew with the vehicles in view, and tells how many they are.</summary>
    public int Begin(Frame frame)
    {
        _time = frame.Time;
        _isRed = frame.RampSignalRed;
        foreach (var vehicle in frame.Vehicles())
        {
            if (vehicle.Position >= start && vehicle.Position <= end)
            {
                _numbers.Add(vehicles.NumberOf(vehicle));
                _positions.Add((ushort)Math.Round((vehicle.Position - start) / (end - start) * ushort.MaxValue));
                _speedsCmPerS.Add(ushort.CreateSaturating(Frame.Hundredths(vehicle.Speed)));
                _flags.Add((byte)(Math.Min(vehicle.Lane, HighestLane) | ((int)vehicle.Role << RoleShift) | (vehicle.IsCommanded ? CommandedFlag : 0)));
            }
        }

        return _numbers.Count;
    }

    /// <summary>Of the steps until the next frame, each vehicle keeps its first speed or acceleration, and its first lane.</summary>
    public void AddCommands(CommandTrace trace)
    {
        for (var i = 0; i < trace.Ids.Count; i++)
        {
            if (vehicles.Find(trace.Ids[i]) is { } number && _commanded.Add((2 * number) + (trace[i].Kind == CommandKind.Lane ? 1 : 0)))
            {
                _commandNumbers.Add(number);
                _commandFlags.Add((byte)trace.Flags[i]);
                _asked.Add(trace.Asked[i]);
                _done.Add(trace.Done[i]);
            }
        }
    }

    public void AddShownLimits(Asked asked)
    {
        foreach (var limit in asked.Limits.Where(limit => limit.Shown))
        {
            _signs.AddRange(limit.Ramp ? 1 : 0, (float)Math.Max(limit.Start, start), (float)Math.Min(limit.End, end), (float)limit.Speed);
        }
    }

    /// <summary>Moves it to the end of <paramref name="bytes"/>.</summary>
    public void WriteTo(List<byte> bytes)
    {
        Put(bytes, [_time]);
        Put(bytes, [_isRed]);
        Put(bytes, [(ushort)_numbers.Count, (ushort)_commandNumbers.Count, (ushort)(_signs.Count / 4)]);
        Move(_numbers, bytes);
        Move(_positions, bytes);
        Move(_speedsCmPerS, bytes);
        Move(_flags, bytes);
        Move(_commandNumbers, bytes);
        Move(_commandFlags, bytes);
        Move(_asked, bytes);
        Move(_done, bytes);
        Move(_signs, bytes);
        _commanded.Clear();
    }

    private static void Put<T>(List<byte> bytes, ReadOnlySpan<T> values)
        where T : struct => bytes.AddRange(MemoryMarshal.AsBytes(values));

    private static void Move<T>(List<T> column, List<byte> bytes)
        where T : struct
    {
        Put<T>(bytes, CollectionsMarshal.AsSpan(column));
        column.Clear();
    }
}
