using MergeTraci.Core;
using MergeTraci.Studies.Recordings;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>What a run's report takes from its recordings.</summary>
internal sealed record RunPictures(IReadOnlyList<Exhibit> Exhibits, IReadOnlyList<ReplayClip> Replay)
{
    public const string SeriesCaption = "What the controller logged. Each value holds until the next.";

    private const double TimeSpaceSeconds = 300;

    /// <summary>Of a run with one merge. Without a chosen window, the time-space diagram starts after the warm-up, and the rest show the whole run.</summary>
    public static RunPictures Of(Recording recording, RunSummary run, TimeWindow? chosen, CancellationToken cancellation)
    {
        var header = recording.Header;
        var window = chosen ?? TimeWindow.WholeRun(header);
        var closeUp = chosen ?? AfterWarmUp(header);
        var timeSpace = new TimeSpaceChart(header, closeUp.From, closeUp.To);
        var contours = LaneGroups(header).Select(lanes => (lanes.Title, Chart: new SpeedContourChart(header, lanes.First, lanes.Last, window))).ToList();
        var queue = new RampQueueChart(header, window);
        var delays = new DelayChart(chosen);
        var series = new OwnSeriesChart(window);
        var causes = new CauseTally();
        var replay = new ReplayClip(header, chosen ?? window with { From = ReplayStart(header, run) }) { IsChosen = chosen is not null };
        recording.Play([timeSpace, queue, delays, series, causes, replay, .. contours.Select(contour => contour.Chart)], cancellation);

        Exhibit[] exhibits =
        [
            .. causes.ToTables(),
            .. SeriesFigures(series),
            TimeSpaceFigure(timeSpace),
            ContourFigure([.. contours.Select(contour => contour.Chart.ToPanel(contour.Title))]),
            QueueFigure(queue, header),
            .. DelayFigures(delays, chosen),
        ];
        return new RunPictures(exhibits, replay.IsEmpty ? [] : [replay]);
    }

    private static TimeWindow AfterWarmUp(Header header)
    {
        var from = Math.Clamp(header.WarmUpSeconds, 0, Math.Max(0, header.DurationSeconds - TimeSpaceSeconds));
        return new TimeWindow(from, Math.Min(from + TimeSpaceSeconds, header.DurationSeconds));
    }

    /// <summary>A run that may not fit into the replay whole spends none of it on the warm-up.</summary>
    private static double ReplayStart(Header header, RunSummary run)
    {
        var fits = run.Timing.VehicleUpdates * header.StepSeconds / header.FrameSeconds < ReplayClip.MaxPositions;
        return fits || header.WarmUpSeconds >= header.DurationSeconds ? 0 : header.WarmUpSeconds;
    }

    private static IEnumerable<(string Title, int First, int Last)> LaneGroups(Header header)
    {
        (string Title, int First, int Last)[] groups = [("Inner lanes", 2, (int)header.MainlineLanes), ("Outer lane", 1, 1), ("Ramp and acceleration lane", 0, 0)];
        return groups.Where(lanes => lanes.First <= lanes.Last);
    }

    private static Figure[] SeriesFigures(OwnSeriesChart series)
    {
        Panel[] panels = [.. series.Names.Select(name => series.ToPanel(name))];
        return panels.Length == 0 ? [] : [new() { Name = "series", Title = "The controller's series", Panels = panels, Aspect = 0.17, Caption = SeriesCaption }];
    }

    private static Figure TimeSpaceFigure(TimeSpaceChart chart) => new()
    {
        Name = "time-space",
        Title = "Time-space diagram",
        Panels = [chart.ToPanel()],
        Aspect = 0.55,
        Caption = "Each line is a vehicle on the ramp or the outer lane; a steeper line is a faster vehicle. CAVs have the darker lines. "
            + "Positions are from the merge point. A role shows while its cycle is under way.",
    };

    private static Figure ContourFigure(Panel[] panels) => new()
    {
        Name = "speed-contour",
        Title = "Speed contour",
        Panels = panels,
        Aspect = 0.24,
        Caption = "The mean speed in cells of time and space. No vehicle was recorded in a white cell. The dashed line is the merge point.",
    };

    private static Figure QueueFigure(RampQueueChart queue, Header header) => new()
    {
        Name = "ramp-queue",
        Title = "Ramp queue",
        Panels = [queue.ToPanel()],
        Aspect = 0.28,
        Caption = Invariant($"Vehicles on the ramp and its acceleration lane. Those below {RampQueueChart.QueueSpeedKmh} km/h are queuing. ")
            + "Vehicles that wait to enter the ramp are not counted."
            + (queue.BinSeconds > header.FrameSeconds ? Invariant($" Each step is the peak of {queue.BinSeconds:0.##} s.") : ""),
    };

    private static Figure[] DelayFigures(DelayChart delays, TimeWindow? chosen)
    {
        var when = chosen is { } window ? Invariant($", and left it between {window.From} s and {window.To} s") : "";
        var caption = $"The delays of the vehicles that passed the whole measured section after the warm-up{when}.";
        return delays.IsEmpty ? [] : [new() { Name = "delay-distribution", Title = "Delay distribution", Panels = delays.ToPanels(), Columns = 2, Caption = caption }];
    }
}
