using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>One ramp's flow past its signal, and its queue.</summary>
internal sealed class MeterChart(RecordedMerge merge, TimeWindow window) : IRecordingReader
{
    private const int MostBins = 60;

    private readonly List<Bin> _bins = [];
    private uint _passed;
    private double _time;

    public double BinSeconds { get; } = window.BinSeconds(merge.Header, MostBins, Math.Min(120, window.Seconds / 10));

    /// <summary>False also for a ramp without a signal.</summary>
    public bool HasTraffic => _bins.Exists(bin => bin.Queue + bin.Passed > 0);

    public double GreatestRate => _bins.Max(bin => bin.Rate);

    public double GreatestQueue => _bins.Max(bin => bin.Queue);

    public void Read(Entry entry)
    {
        if (entry.RampCounts is not { } counts || counts.Time > window.To)
        {
            return;
        }

        if (counts.Time > window.From)
        {
            Count(counts);
        }

        _passed = counts.Passed;
        _time = counts.Time;
    }

    public Panel RatePanel(double top) => PanelOf(new Axis("Rate (veh/h)", 0, top), bin => bin.Rate, Ink.Blue);

    public Panel QueuePanel(double top) => PanelOf(new Axis("Vehicles", 0, top), bin => bin.Queue, Ink.Vermilion);

    private void Count(RampCounts counts)
    {
        var index = Math.Max(0, (int)Math.Ceiling(((counts.Time - window.From) / BinSeconds) - 1e-6) - 1);
        while (_bins.Count <= index)
        {
            _bins.Add(default);
        }

        var bin = _bins[index];
        _bins[index] = new Bin(bin.Seconds + counts.Time - _time, bin.Passed + counts.Passed - _passed, Math.Max(bin.Queue, counts.Queue));
    }

    private Panel PanelOf(Axis axis, Func<Bin, double> value, Ink ink) => new(
        merge.Name, window.Axis, axis, [new Series(null, ChartAxes.Centres(window.From, BinSeconds, _bins.Count), [.. _bins.Select(value)], SeriesStyle.Line, ink)]);

    private readonly record struct Bin(double Seconds, double Passed, double Queue)
    {
        public double Rate => Seconds > 0 ? Math.Round(Passed * Units.SecondsPerHour / Seconds) : 0;
    }
}
