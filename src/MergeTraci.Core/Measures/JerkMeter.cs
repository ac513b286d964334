using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>Measures each vehicle's change of acceleration from one step to the next, for human drivers and CAVs apart.</summary>
internal sealed class JerkMeter(int mainlineLanes, double stepSeconds)
{
    /// <summary>In m/s³: the bound of comfort in the nuPlan benchmark.</summary>
    public const double HarshJerk = 4.13;

    /// <summary>The last step's ids and accelerations, by lane.</summary>
    private readonly Past[] _lanes = [.. Enumerable.Range(0, mainlineLanes + 1).Select(_ => new Past())];
    private readonly double _harshSquare = HarshJerk * stepSeconds * HarshJerk * stepSeconds;
    private Tally _human;
    private Tally _cav;

    /// <summary>The measures, where one counted step is worth <paramref name="scale"/> seconds per hour.</summary>
    public ClassJerks Measures(double scale) => new(_human.Measures(stepSeconds, scale), _cav.Measures(stepSeconds, scale));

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
            Add(lane.Accelerations.Slice(i, count), past.Accelerations.Slice(before, count), lane.IsCav.Slice(i, count));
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
                Add(lane.Accelerations.Slice(i, 1), past.Accelerations.Slice(before, 1), lane.IsCav.Slice(i, 1));
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Add(ReadOnlySpan<double> now, ReadOnlySpan<double> before, ReadOnlySpan<bool> isCav)
    {
        // The class is a factor and not a branch, which the processor could not foresee.
        var (humanSum, cavSum, cavs) = (0.0, 0.0, 0);
        var notable = Math.Min(_harshSquare, Math.Min(_human.PeakSquare, _cav.Steps > 0 || isCav.Contains(true) ? _cav.PeakSquare : _harshSquare));
        for (var i = 0; i < now.Length; i++)
        {
            var square = (now[i] - before[i]) * (now[i] - before[i]);
            var cav = Unsafe.BitCast<bool, byte>(isCav[i]);
            cavs += cav;
            cavSum += square * cav;
            humanSum += square * (1 - cav);
            if (square > notable)
            {
                (isCav[i] ? ref _cav : ref _human).Note(square, _harshSquare);
            }
        }

        _human.Add(humanSum, now.Length - cavs);
        _cav.Add(cavSum, cavs);
    }

    /// <summary>Of the squared change of acceleration in a step.</summary>
    private struct Tally
    {
        public long Steps;
        public double PeakSquare;
        private double _sum;
        private long _harshSteps;

        public void Add(double sum, int steps)
        {
            _sum += sum;
            Steps += steps;
        }

        public void Note(double square, double harshSquare)
        {
            PeakSquare = Math.Max(PeakSquare, square);
            _harshSteps += square > harshSquare ? 1 : 0;
        }

        public readonly JerkMeasures? Measures(double stepSeconds, double scale) =>
            Steps == 0 ? null : new(Math.Sqrt(_sum / Steps) / stepSeconds, Math.Sqrt(PeakSquare) / stepSeconds, _harshSteps * scale);
    }

    private sealed class Past
    {
        private int[] _ids = new int[1024];
        private double[] _accelerations = new double[1024];
        private int _count;

        public ReadOnlySpan<int> Ids => _ids.AsSpan(0, _count);

        public ReadOnlySpan<double> Accelerations => _accelerations;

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
