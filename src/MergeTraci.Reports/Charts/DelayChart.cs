using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>The distribution of the measured vehicles' delays, by the road that they came by.</summary>
/// <param name="window">If given, only the vehicles that left the section within it count.</param>
internal sealed class DelayChart(TimeWindow? window = null) : IRecordingReader
{
    /// <summary>Delays are counted by the tenth of a second, so memory follows their range and not their number.</summary>
    private const double PerSecond = 10;

    private readonly SortedDictionary<long, int> _mainline = [], _ramp = [];

    public bool IsEmpty => _mainline.Count + _ramp.Count == 0;

    public void Read(Entry entry)
    {
        if (entry.Passage is { } passage && window?.Contains(passage.LeaveTime) != false)
        {
            var (counts, key) = (passage.FromRamp ? _ramp : _mainline, (long)Math.Floor(passage.Delay * PerSecond));
            counts[key] = counts.GetValueOrDefault(key) + 1;
        }
    }

    /// <summary>The histogram and the cumulative distribution.</summary>
    public Panel[] ToPanels()
    {
        (string Label, SortedDictionary<long, int> Counts, Ink Ink)[] all = [("Mainline", _mainline, Ink.Blue), ("Ramp", _ramp, Ink.Vermilion)];
        var roads = all.Where(road => road.Counts.Count > 0).ToList();
        var keys = roads.SelectMany(road => road.Counts.Keys).ToList();
        var width = BinWidth(keys.Max() - keys.Min());
        var delay = new Axis("Delay (s)");
        return
        [
            new Panel(FormattableString.Invariant($"In bins of {width / PerSecond} s"), delay, new Axis("Share of the road's vehicles (%)", Min: 0), [.. roads.Select(road => Histogram(road.Label, road.Counts, width, road.Ink))]),
            new Panel("Cumulative", delay, new Axis("Share with at most this delay (%)", 0, 102), [.. roads.Select(road => Cumulative(road.Label, road.Counts, road.Ink))]),
        ];
    }

    /// <summary>1, 2 or 5 times a power of ten, for at most 50 bins.</summary>
    private static long BinWidth(long range) =>
        Enumerable.Range(0, 16).SelectMany(power => (long[])[1, 2, 5], (power, digit) => digit * (long)Math.Pow(10, power)).First(width => range / width < 50);

    private static Series Histogram(string label, SortedDictionary<long, int> counts, long width, Ink ink)
    {
        var bins = counts.GroupBy(pair => (long)Math.Floor(pair.Key / (double)width)).ToDictionary(bin => bin.Key, bin => bin.Sum(pair => pair.Value));
        var (first, total) = (bins.Keys.Min(), counts.Values.Sum());
        var edges = Enumerable.Range(0, (int)(bins.Keys.Max() - first) + 2).Select(i => first + i).ToList();
        return new Series(
            label, [first * width / PerSecond, .. edges.Select(bin => bin * width / PerSecond)], [0, .. edges.Select(bin => 100.0 * bins.GetValueOrDefault(bin) / total)], SeriesStyle.Steps, ink);
    }

    private static Series Cumulative(string label, SortedDictionary<long, int> counts, Ink ink)
    {
        var (total, sum) = (counts.Values.Sum(), 0);
        return new Series(
            label, [counts.Keys.First() / PerSecond, .. counts.Keys.Select(key => (key + 1) / PerSecond)], [0, .. counts.Values.Select(count => 100.0 * (sum += count) / total)], SeriesStyle.Steps, ink);
    }
}
