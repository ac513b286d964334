using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>How many vehicles are on the ramp and its acceleration lane, and how many of them queue.</summary>
internal sealed class RampQueueChart(Header header, TimeWindow window) : IRecordingReader
{
    public const double QueueSpeedKmh = 5;

    private readonly SortedList<int, (int All, int Queued)> _peaks = [];

    /// <summary>A long run is shown by the peak of each stretch of this length.</summary>
    public double BinSeconds { get; } = window.BinSeconds(header, 1800, 0);

    public void Read(Entry entry)
    {
        if (entry.Frame is { } frame && window.Contains(frame.Time))
        {
            var queued = frame.Vehicles(lastLane: 0).Count(vehicle => Units.ToKmh(vehicle.Speed) < QueueSpeedKmh);
            var bin = (int)((frame.Time / BinSeconds) + 1e-6);
            var peak = _peaks.GetValueOrDefault(bin);
            _peaks[bin] = (Math.Max(peak.All, (int)frame.LaneCounts[0]), Math.Max(peak.Queued, queued));
        }
    }

    public Panel ToPanel()
    {
        double[] times = [.. _peaks.Keys.Select(bin => bin * BinSeconds)];
        return new Panel(null, window.Axis, new Axis("Vehicles", Min: 0),
        [
            new Series("On the ramp", times, [.. _peaks.Values.Select(peak => (double)peak.All)], SeriesStyle.Steps, Ink.SkyBlue),
            new Series("Queuing", times, [.. _peaks.Values.Select(peak => (double)peak.Queued)], SeriesStyle.Steps, Ink.Vermilion),
            new Guide("End of warm-up", X: header.WarmUpSeconds),
        ]);
    }
}
