namespace MergeTraci.Studies;

/// <summary>Finds when a queue stands, from the speeds up to <paramref name="endSeconds"/>.</summary>
internal sealed class QueueFinder(DetectorData data, double thresholdKmh, double endSeconds)
{
    public const double Minute = 60;

    /// <summary>A queue begins with this many slow minutes on end.</summary>
    public const int HoldMinutes = 5;

    /// <summary>It ends with this many minutes on end that are not slow.</summary>
    private const int RecoveryMinutes = 2;

    private const double StrideSeconds = 10;

    /// <summary>The longest time that a queue is given to grow from beside the acceleration lane back to the approach.</summary>
    private const double GrowthSeconds = 300;

    /// <summary>Traffic that leaves the head of a queue is faster than that in it by at least this factor.</summary>
    private const double LeastSpeedUp = 1.2;

    /// <summary>The queues on a stretch, on one lane or else on all, in time order.</summary>
    public List<Period> On(Stretch stretch, int? lane = null)
    {
        var queues = new List<Period>();
        var from = Next(stretch, lane, 0, HoldMinutes, slow: true);
        while (from is { } start)
        {
            var end = Next(stretch, lane, start + (HoldMinutes * Minute), RecoveryMinutes, slow: false) ?? endSeconds;
            queues.Add(new Period(start, end));
            from = Next(stretch, lane, end, HoldMinutes, slow: true);
        }

        return queues;
    }

    /// <summary>When the breakdown behind a queue on the approach began: it is slow beside the acceleration lane first.</summary>
    public double Onset(Period queue)
    {
        var onset = queue.From;
        while (onset > Math.Max(0, queue.From - GrowthSeconds) && IsSlow(data.Layout.Merge, onset - StrideSeconds))
        {
            onset -= StrideSeconds;
        }

        return onset;
    }

    /// <summary>Whether a queue on the approach has its head at the merge, and has not spilled back from further on.</summary>
    public bool HasHeadAtMerge(Period queue)
    {
        var after = data.On(data.Layout.Downstream, queue).SpeedKmh;
        return !(after < thresholdKmh && after < LeastSpeedUp * data.On(data.Layout.Approach, queue).SpeedKmh);
    }

    /// <summary>How many lanes of the approach are slow in these queues.</summary>
    public int SlowLanes(IReadOnlyList<Period> queues) =>
        Enumerable.Range(1, data.Layout.Lanes).Count(lane => data.On(data.Layout.Approach, queues, lane).SpeedKmh < thresholdKmh);

    /// <summary>An empty road is not slow.</summary>
    public bool IsSlow(Stretch stretch, Period period, int? lane = null) => data.On(stretch, period, lane).SpeedKmh < thresholdKmh;

    private bool IsSlow(Stretch stretch, double minuteFrom, int? lane = null) => IsSlow(stretch, new Period(minuteFrom, minuteFrom + Minute), lane);

    private double? Next(Stretch stretch, int? lane, double from, int minutes, bool slow)
    {
        for (var start = from; start + (minutes * Minute) <= endSeconds; start += StrideSeconds)
        {
            if (Enumerable.Range(0, minutes).All(minute => IsSlow(stretch, start + (minute * Minute), lane) == slow))
            {
                return start;
            }
        }

        return null;
    }
}
