using System.Collections.Concurrent;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>The counts of a mainline and its ramps, and the time that all cover. All work that grows with a file is done here, once for all its runs.</summary>
internal sealed class CountedRoads
{
    /// <summary>A longer gap in measurements is the night between two days' counts, and not an outage.</summary>
    private const double LongestGapSeconds = 6 * Units.SecondsPerHour;

    private readonly ConcurrentDictionary<RoadUse, Remarks> _remarks = new();

    /// <param name="mainline">Null where the file lacks it.</param>
    /// <param name="ramp">Null where the file lacks it. There is at least one road.</param>
    /// <param name="options">How they were read.</param>
    /// <exception cref="InputException">They give no one stretch of time.</exception>
    public CountedRoads(RoadCounts? mainline, RoadCounts? ramp, CountOptions options)
        : this(mainline, ramp is null ? [] : [ramp], [], options)
    {
    }

    /// <summary>With the on-ramps and the exits of a corridor, each from upstream to downstream.</summary>
    public CountedRoads(RoadCounts? mainline, RoadCounts[] ramps, RoadCounts[] exits, CountOptions options)
    {
        if (mainline is not null && ramps.Length > 0)
        {
            RoadCounts.RefuseShared([(CountLayout.Mainline, mainline), .. ramps.Concat(exits).Select(ramp => (CountLayout.Ramp, ramp))]);
        }

        if (ramps.Concat(exits).GroupBy(road => road.Series.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException($"{twice.First().Path}: {twice.Key} is named for two ramps. Give each ramp and each exit a station of its own.");
        }

        var lead = mainline ?? ramps[0];
        Mainline = mainline is null ? null : new HeldCounts(mainline, lead.Series);
        Ramps = Array.ConvertAll(ramps, ramp => new HeldCounts(ramp, lead.Series));
        Exits = Array.ConvertAll(exits, exit => new HeldCounts(exit, lead.Series));
        All = [.. Mainline is null ? [] : new[] { Mainline }, .. Ramps, .. Exits];
        var latest = All.MaxBy(road => road.Starts.First())!;
        var start = latest.Starts.First();
        var end = All.Min(road => road.End);
        if (end <= start)
        {
            var other = latest == Mainline ? All.MinBy(road => road.End)! : latest;
            throw new InputException($"The counts of the mainline ({All[0].Extent}) and of the ramp ({other.Extent}) have no time in common.");
        }

        RefuseSeveralDays(options);
        Seconds = double.IsFinite(end) ? Math.Round(end - start, 3) : null;
        Times = [.. All.SelectMany(road => road.Starts).Where(time => time >= start && time < end).Distinct().Order()];
        HasTrucks = All.Any(road => road.TruckShares?.Any(share => share > 0) == true);
    }

    public HeldCounts? Mainline { get; }

    public IReadOnlyList<HeldCounts> Ramps { get; }

    public IReadOnlyList<HeldCounts> Exits { get; }

    /// <summary>The first on-ramp.</summary>
    public HeldCounts? Ramp => Ramps.Count > 0 ? Ramps[0] : null;

    public IReadOnlyList<HeldCounts> All { get; }

    /// <summary>When a flow of any road changes, on the clock of <see cref="HeldCounts.Starts"/>.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>Null where a single row does not show it.</summary>
    public double? Seconds { get; }

    public bool HasTrucks { get; }

    /// <summary>What the mainline's flows are divided by to give one lane's, on a road with so many lanes.</summary>
    public int CountedLanes(int lanes) => Mainline is null || Mainline.Series.IsPerLane ? 1 : Mainline.Series.LaneCount ?? lanes;

    /// <summary>Not to be changed.</summary>
    public Remarks RemarksFor(RoadUse use) => _remarks.GetOrAdd(use, _ => new RoadRemarks(this, use).Write());

    private void RefuseSeveralDays(CountOptions options)
    {
        var hours = CountWindow.Of(options).Hours;
        foreach (var road in All)
        {
            var series = road.Series;
            var spansHours = hours is var (from, to) && to - from < TimeText.Day && series.Intervals[^1].Clock - series.Intervals[0].Clock >= to - from;
            var spansNight = series.IsDated && !series.IsProfile
                && series.Gaps.Any(gap => gap.After.Seconds - gap.Before.Seconds > LongestGapSeconds && series.DayOf(gap.Before) != series.DayOf(gap.After));
            if (spansHours || spansNight)
            {
                throw new InputException($"{road.Road.Path}: the counts are of several days, {road.Extent}, with long gaps between. Choose one with --day.");
            }
        }
    }
}
