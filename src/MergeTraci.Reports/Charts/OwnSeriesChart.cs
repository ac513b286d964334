using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>The series that a controller has logged. A value holds until the next.</summary>
internal sealed class OwnSeriesChart(TimeWindow window) : IRecordingReader
{
    /// <summary>Of each such share of the window, only the lowest, the highest and the last value are kept.</summary>
    private const int Bins = 1000;

    private readonly OrderedDictionary<string, Samples> _series = [];

    /// <summary>In the order in which they were first logged.</summary>
    public IEnumerable<string> Names => _series.Keys;

    public void Read(Entry entry)
    {
        if (entry.Series is not { } logged || logged.Time > window.To)
        {
            return;
        }

        if (!_series.TryGetValue(logged.Name, out var samples))
        {
            samples = _series[logged.Name] = [];
        }

        // The last value before the window holds at its start.
        var sample = new Sample(Math.Max(logged.Time, window.From), logged.Value);
        var index = logged.Time <= window.From ? -1 : (int)((logged.Time - window.From) / window.Seconds * Bins);
        samples[index] = index >= 0 && samples.TryGetValue(index, out var bin) ? bin.With(sample) : new Bin(sample, sample, sample);
    }

    /// <summary>The name is the title, or else it goes beside the axis.</summary>
    public Panel ToPanel(string name, string? title = null)
    {
        var samples = _series[name].Values.SelectMany(bin => bin.InOrder).ToList();
        samples.Add(samples[^1] with { Time = window.To });
        var line = new Series(null, [.. samples.Select(each => each.Time)], [.. samples.Select(each => each.Value)], SeriesStyle.Steps, Ink.Blue);
        return new Panel(title ?? name, window.Axis, new Axis(title is null ? "" : name), [line]);
    }

    private readonly record struct Sample(double Time, double Value);

    private readonly record struct Bin(Sample Lowest, Sample Highest, Sample Last)
    {
        public IEnumerable<Sample> InOrder => new[] { Lowest, Highest, Last }.Distinct().OrderBy(sample => sample.Time);

        public Bin With(Sample sample) => new(sample.Value < Lowest.Value ? sample : Lowest, sample.Value > Highest.Value ? sample : Highest, sample);
    }

    private sealed class Samples : SortedList<int, Bin>;
}
