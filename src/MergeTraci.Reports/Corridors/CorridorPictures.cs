using MergeTraci.Core;
using MergeTraci.Studies.Recordings;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The figures and the replay of a corridor's run, from the recordings of all its merges.</summary>
internal static class CorridorPictures
{
    private const int PanelsInRow = 3;

    /// <summary>The replay of all merges may take this many times the positions of one merge's.</summary>
    private const int ReplayBudgets = 2;

    public static RunPictures Of(string folder, RunSummary run, IReadOnlyList<double> exits, TimeWindow? chosen, CancellationToken cancellation)
    {
        var merges = RecordedMerge.AllIn(folder, run.Merges!);
        var window = chosen ?? TimeWindow.WholeRun(merges[0].Header);
        var maps = merges.GroupBy(merge => merge.Summary.Mainline).ToDictionary(mainline => mainline.Key, mainline => new CorridorSpeedMap([.. mainline], window));
        var meters = Array.ConvertAll(merges, merge => new MeterChart(merge, window));
        var series = Array.ConvertAll(merges, merge => (Merge: merge.Name, Chart: new OwnSeriesChart(window)));
        var causes = new CauseTally();
        foreach (var (index, merge) in merges.Index())
        {
            merge.Recording.Play([maps[merge.Summary.Mainline].ReaderOf(merge), meters[index], series[index].Chart, causes], cancellation);
        }

        var shown = maps.Where(map => map.Key == 0 || merges.Count(merge => merge.Summary.Mainline == map.Key) > 1);
        Exhibit[] exhibits =
        [
            .. shown.Select(map => SpeedMap(map.Key, map.Value, merges.Length, exits)),
            .. MeterFigures([.. meters.Where(meter => meter.HasTraffic)]),
            .. SeriesFigures(series),
            .. causes.ToTables(),
        ];
        var replayed = ReplayWindow(merges[0].Header, run, window, middle: chosen?.From ?? maps[0].SlowestTime);
        return new RunPictures(exhibits, Replay(merges, replayed, isChosen: replayed == chosen, cancellation));
    }

    /// <summary>A figure for each series, with a panel for each merge that has it.</summary>
    private static IEnumerable<Figure> SeriesFigures((string Merge, OwnSeriesChart Chart)[] merges) =>
        merges.SelectMany(each => each.Chart.Names, (each, name) => (Name: name, Panel: each.Chart.ToPanel(name, title: each.Merge)))
            .GroupBy(each => each.Name, each => each.Panel)
            .Select((panels, index) => new Figure
            {
                Name = Invariant($"series-{index + 1}"),
                Title = panels.Key,
                Panels = [.. panels],
                Columns = PanelsInRow,
                Aspect = panels.Count() == 1 ? 0.2 : 0.6,
                Caption = RunPictures.SeriesCaption,
            });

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
                Caption = Invariant($"The flow past each ramp's signal, on all of its lanes, as means over {meters[0].BinSeconds:0.##} s. ")
                    + "A ramp without a signal or without traffic is left out.",
            },
            new()
            {
                Name = "ramp-queues", Title = "Ramp queues", Panels = [.. meters.Select(meter => meter.QueuePanel(Math.Max(5, topQueue)))], Columns = columns, Aspect = 0.6,
                Caption = Invariant($"The most vehicles between each ramp's first loop and its signal within {meters[0].BinSeconds:0.##} s, whether they move or stand."),
            },
        ];
    }

    /// <summary>All merges show the same time: as much of the window as fits, around <paramref name="middle"/>.</summary>
    private static TimeWindow ReplayWindow(Header header, RunSummary run, TimeWindow window, double middle)
    {
        var meanVehicles = run.Timing.VehicleUpdates * header.StepSeconds / (header.DurationSeconds + run.Section.RunOnSeconds);
        var positionsPerSecond = Math.Max(1, meanVehicles) / Math.Max(header.FrameSeconds, ReplayClip.ShortestGap);
        var seconds = ReplayBudgets * ReplayClip.MaxPositions / positionsPerSecond;
        if (seconds >= window.Seconds)
        {
            return window;
        }

        var from = Math.Clamp(middle - (seconds / 2), window.From, window.To - seconds);
        return new TimeWindow(from, from + seconds);
    }

    private static ReplayClip[] Replay(RecordedMerge[] merges, TimeWindow window, bool isChosen, CancellationToken cancellation)
    {
        merges = Array.FindAll(merges, merge => merge.Summary.ThroughputVehPerHour != 0);
        var clips = Array.ConvertAll(merges, merge => new ReplayClip(merge.Header, window) { Merge = merge.Name, IsChosen = isChosen });
        foreach (var (merge, clip) in merges.Zip(clips))
        {
            merge.Recording.Play([clip], cancellation);
        }

        return Array.FindAll(clips, clip => !clip.IsEmpty);
    }
}
