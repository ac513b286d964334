using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>A road's counts with nothing missing: a value holds until the next, and the first one from the start.</summary>
internal sealed class HeldCounts
{
    private readonly double _shift;

    /// <param name="road">The counts.</param>
    /// <param name="other">The road on whose clock the times are wanted.</param>
    public HeldCounts(RoadCounts road, StationSeries other)
    {
        Road = road;
        var series = road.Series;
        var intervals = series.Intervals;

        // Without dates in both, the times of day are matched.
        _shift = series.IsDated && other.IsDated
            ? other.ZoneSeconds - series.ZoneSeconds ?? 0
            : (Math.Floor(other.Intervals[0].Clock / TimeText.Day) - Math.Floor(intervals[0].Clock / TimeText.Day)) * (series.IsCounted && other.IsCounted ? 0 : TimeText.Day);
        var lanes = Enumerable.Range(0, intervals[0].Lanes.Count).ToList();
        LaneFlows = [.. lanes.Select(lane => Held(each => each.Lanes[lane].VehPerHour)!)];
        Flows = lanes.Count == 0 ? Held(each => each.Total.VehPerHour)! : [.. intervals.Select((_, i) => LaneFlows.Sum(lane => lane[i]))];
        var laneShares = lanes.ConvertAll(lane => Held(each => each.Lanes[lane].TruckShare));
        LaneTruckShares = laneShares.Exists(shares => shares is not null) ? [.. laneShares.Select(shares => shares ?? new double[intervals.Count])] : [];
        TruckShares = LaneTruckShares.Length == 0
            ? Held(each => each.Total.TruckShare)
            : [.. Flows.Select((flow, i) => flow > 0 ? lanes.Sum(lane => LaneFlows[lane][i] * LaneTruckShares[lane][i]) / flow : 0)];
        CavShares = Held(each => each.CavShare);
    }

    public RoadCounts Road { get; }

    public StationSeries Series => Road.Series;

    /// <summary>Over all lanes, in each interval.</summary>
    public double[] Flows { get; }

    public double[][] LaneFlows { get; }

    public double[]? TruckShares { get; }

    public double[][] LaneTruckShares { get; }

    public double[]? CavShares { get; }

    public IEnumerable<double> Starts => Series.Intervals.Select(interval => interval.Seconds + _shift);

    /// <summary>Infinite where a single row does not show it.</summary>
    public double End => Series.Intervals[^1] is var last && double.IsNaN(last.LengthSeconds) ? double.PositiveInfinity : last.Seconds + _shift + last.LengthSeconds;

    /// <summary>For a message.</summary>
    public string Extent => Series.Intervals[^1] is var last && double.IsNaN(last.LengthSeconds)
        ? $"from {Series.When(last.Clock)}"
        : $"{Series.When(Series.Intervals[0].Clock)} to {Series.When(last.Clock + last.LengthSeconds)}";

    /// <summary>The interval that holds at a time, searching on from one that is known to be no later.</summary>
    public int IndexAt(double time, int from)
    {
        while (from + 1 < Flows.Length && Series.Intervals[from + 1].Seconds + _shift <= time)
        {
            from++;
        }

        return from;
    }

    /// <summary>Null where no interval has the value.</summary>
    private double[]? Held(Func<CountInterval, double?> value)
    {
        if (Series.Intervals.Select(value).FirstOrDefault(each => each is not null) is not { } held)
        {
            return null;
        }

        return [.. Series.Intervals.Select(interval => held = value(interval) ?? held)];
    }
}
