using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MergeTraci.Core;

/// <summary>Measures each vehicle's change of acceleration from one step to the next, for human drivers and CAVs apart.</summary>
internal sealed class JerkMeter(int mainlineLanes, double stepSeconds)
{
    /// <summary>In m/s³: the bound of comfort in the nuPlan benchmark.</summary>
    public const double HarshJerk = 4.13;

    private const int Width = 4;

    /// <summary>The last step's ids and accelerations, by lane.</summary>
    private readonly Past[] _lanes = [.. Enumerable.Range(0, mainlineLanes + 1).Select(_ => new Past())];
    private readonly double _harshSquare = HarshJerk * stepSeconds * HarshJerk * stepSeconds;
    private Tally _human;
    private Tally _cav;

    /// <summary>The measures, where one counted step is worth <paramref name="scale"/> seconds per hour.</summary>
    public static ClassJerks Pooled(IReadOnlyList<JerkMeter> meters, double stepSeconds, double scale) => new(
        meters.Select(meter => meter._human).Aggregate(Tally.Sum).Measures(stepSeconds, scale),
        meters.Select(meter => meter._cav).Aggregate(Tally.Sum).Measures(stepSeconds, scale));

    /// <summary>Looks at the vehicles from place <paramref name="from"/> up to, but not including, place <paramref name="to"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Observe(LaneVehicles lane, int from, int to)
    {
        var past = _lanes[lane.Lane];
        for (var i = from; i < to;)
        {
            // Most vehicles follow one another in the same order as a step ago.
            var before = past.Ids.IndexOf(lane.IdArray[i]);
            if (before < 0)
            {
                AddLaneChanger(lane, i++);
                continue;
            }

            var count = lane.Ids[i..to].CommonPrefixLength(past.Ids[before..]);
            Add(lane, i, past, before, count);
            i += count;
        }
    }

    /// <summary>Call it at every step, once all lanes have been observed.</summary>
    public void Remember(Snapshot snapshot)
    {
        foreach (var lane in snapshot.Lanes)
        {
            _lanes[lane.Lane].Copy(lane);
        }
    }

    private void AddLaneChanger(LaneVehicles lane, int i)
    {
        foreach (var past in _lanes)
        {
            if (past.Ids.IndexOf(lane.IdArray[i]) is >= 0 and var before)
            {
                Add(lane, i, past, before, count: 1);
            }
        }
    }

    /// <summary>Four vehicles at a time on every processor, so that the sums do not depend on its vectors.</summary>
    [MethodImpl(Hot.Loop)]
    private void Add(LaneVehicles lane, int first, Past past, int firstBefore, int count)
    {
        var (human, cav) = (_human, _cav);
        var harsh = Vector256.Create(_harshSquare);
        for (var k = 0; k < count; k += Width)
        {
            var change = Load(lane.AccelerationArray, first + k) - Load(past.Accelerations, firstBefore + k);
            var isCounted = Vector256.LessThan(Vector256<long>.Indices, Vector256.Create((long)(count - k)));
            var isCav = CavMask(lane.IsCavArray, first + k);
            human.Add(change * change, isCounted & ~isCav, harsh);
            cav.Add(change * change, isCounted & isCav, harsh);
        }

        _human = human;
        _cav = cav;
    }

    [MethodImpl(Hot.Inline)]
    private static Vector256<double> Load(double[] column, int i) => i + Width <= column.Length ? Vector256.Create(column, i) : LoadLast(column, i);

    private static Vector256<double> LoadLast(double[] column, int i) =>
        Vector256.Create(column[i], column[Math.Min(i + 1, column.Length - 1)], column[Math.Min(i + 2, column.Length - 1)], 0);

    /// <summary>Spreads four flags, which are a byte each, over the four elements.</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector256<long> CavMask(bool[] flags, int i)
    {
        var start = Math.Min(i, flags.Length - Width);
        var bytes = BinaryPrimitives.ReadUInt32LittleEndian(MemoryMarshal.AsBytes(flags.AsSpan(start, Width))) >> (8 * (i - start));
        return Vector256.GreaterThan(Vector256.Create((long)bytes) & Vector256.Create(1L, 1 << 8, 1 << 16, 1 << 24), Vector256<long>.Zero);
    }

    /// <summary>Of the squared change of acceleration in a step.</summary>
    private struct Tally
    {
        private Vector256<double> _sum;
        private Vector256<double> _peak;
        private Vector256<long> _steps;
        private Vector256<long> _harshSteps;

        public static Tally Sum(Tally a, Tally b) => new()
        {
            _sum = a._sum + b._sum,
            _peak = Vector256.Max(a._peak, b._peak),
            _steps = a._steps + b._steps,
            _harshSteps = a._harshSteps + b._harshSteps,
        };

        /// <summary>A mask is -1 where it holds.</summary>
        [MethodImpl(Hot.Inline)]
        public void Add(Vector256<double> squares, Vector256<long> mask, Vector256<double> harsh)
        {
            var own = squares & mask.AsDouble();
            _sum += own;
            _peak = Vector256.MaxNative(_peak, own);
            _steps -= mask;
            _harshSteps -= Vector256.GreaterThan(own, harsh).AsInt64();
        }

        public readonly JerkMeasures? Measures(double stepSeconds, double scale)
        {
            var steps = Vector256.Sum(_steps);
            var sum = _sum[0] + _sum[1] + _sum[2] + _sum[3];
            var peak = Math.Max(Math.Max(_peak[0], _peak[1]), Math.Max(_peak[2], _peak[3]));
            return steps == 0 ? null : new(Math.Sqrt(sum / steps) / stepSeconds, Math.Sqrt(peak) / stepSeconds, Vector256.Sum(_harshSteps) * scale);
        }
    }

    private sealed class Past
    {
        private int[] _ids = new int[1024];
        private double[] _accelerations = new double[1024];
        private int _count;

        public ReadOnlySpan<int> Ids => _ids.AsSpan(0, _count);

        public double[] Accelerations => _accelerations;

        public void Copy(LaneVehicles lane)
        {
            _count = lane.Count;
            if (_count > _ids.Length)
            {
                _ids = new int[2 * _count];
                _accelerations = new double[2 * _count];
            }

            lane.Ids.CopyTo(_ids);
            lane.Accelerations.CopyTo(_accelerations);
        }
    }
}
