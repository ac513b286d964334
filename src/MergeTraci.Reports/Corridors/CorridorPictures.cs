using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The figures and the replay of a corridor's run, from the recordings of all its merges.</summary>
internal static class CorridorPictures
{
    private const int PanelsInRow = 3;

    /// <summary>The replay of all merges may take this many times the bytes of one merge's.</summary>
    private const int ReplayBudgets = 2;

    public static (List<Figure> Figures, IReadOnlyList<ReplayClip> Replay) Of(string folder, RunSummary run, IReadOnlyList<double> exits, CancellationToken cancellation)
    {
        var merges = RecordedMerge.AllIn(folder, run.Merges!);
        var maps = merges.GroupBy(merge => merge.Summary.Mainline).ToDictionary(mainline => mainline.Key, mainline => new CorridorSpeedMap([.. mainline]));
        var meters = Array.ConvertAll(merges, merge => new MeterChart(merge));
        foreach (var (merge, meter) in merges.Zip(meters))
        {
            merge.Recording.Play([maps[merge.Summary.Mainline].ReaderOf(merge), meter], cancellation);
        }

        List<Figure> figures =
        [
            .. maps.Where(map => map.Key == 0 || merges.Count(merge => merge.Summary.Mainline == map.Key) > 1).Select(map => SpeedMap(map.Key, map.Value, merges.Length, exits)),
            .. MeterFigures([.. meters.Where(meter => meter.HasTraffic)]),
        ];
        return (figures, Replay(merges, run, maps[0].SlowestTime, cancellation));
    }

    private static Figure SpeedMap(int mainline, CorridorSpeedMap map, int merges, IReadOnlyList<double> exits) => new()
    {
        Name = mainline == 0 ? "speed-map" : Invariant($"speed-map-{mainline + 1}"),
        Title = mainline == 0 ? "Speed map" : Invariant($"Speed map of mainline {mainline + 1}"),
        Panels = [map.ToPanel(exits)],
        Aspect = Math.Clamp(merges / 30.0, 0.55, 0.9),
        Caption = "The mean speed on all lanes of the mainline, which runs upwards. Positions are from the first merge point. No vehicle was recorded in a white cell.",
    };

    private static Figure[] MeterFigures(MeterChart[] meters)
    {
        if (meters.Length == 0)
        {
            return [];
        }

        var (topRate, topQueue) = (1.05 * meters.Max(meter => meter.GreatestRate), 1.05 * meters.Max(meter => meter.GreatestQueue));
        var columns = Math.Min(PanelsInRow, meters.Length);
        return
        [
            new()
            {
                Name = "ramp-rates", Title = "Ramp rates", Panels = [.. meters.Select(meter => meter.RatePanel(Math.Max(100, topRate)))], Columns = columns, Aspect = 0.6,
                Caption = Invariant($"The flow past each ramp's signal, on all of its lanes, as means over {meters[0].BinSeconds:0.##} s. A ramp without a signal or without traffic is left out."),
            },
            new()
            {
                Name = "ramp-queues", Title = "Ramp queues", Panels = [.. meters.Select(meter => meter.QueuePanel(Math.Max(5, topQueue)))], Columns = columns, Aspect = 0.6,
                Caption = Invariant($"The most vehicles between each ramp's first loop and its signal within {meters[0].BinSeconds:0.##} s, whether they move or stand."),
            },
        ];
    }

    /// <summary>All merges show the same time: as much as fits, around <paramref name="middle"/>.</summary>
    private static ReplayClip[] Replay(RecordedMerge[] merges, RunSummary run, double middle, CancellationToken cancellation)
    {
        var header = merges[0].Header;
        var meanVehicles = run.Timing.VehicleUpdates * header.StepSeconds / (header.DurationSeconds + run.Section.RunOnSeconds);
        var bytesASecond = Math.Max(1, meanVehicles) * ReplayClip.BytesPerVehicle / Math.Max(header.FrameSeconds, ReplayClip.ShortestGap);
        var seconds = Math.Min(header.DurationSeconds, ReplayBudgets * ReplayClip.MaxBytes / bytesASecond);
        var from = Math.Clamp(middle - (seconds / 2), 0, header.DurationSeconds - seconds);
        merges = Array.FindAll(merges, merge => merge.Summary.ThroughputVehPerHour != 0);
        var clips = Array.ConvertAll(merges, merge => new ReplayClip(merge.Header, from) { Merge = merge.Name, Until = from + seconds });
        foreach (var (merge, clip) in merges.Zip(clips))
        {
            merge.Recording.Play([clip], cancellation);
        }

        return Array.FindAll(clips, clip => !clip.IsEmpty);
    }
}
