using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The report of one run, from its folder. Its size and the memory that it takes do not grow with the run's length.</summary>
internal static class RunReport
{
    private const double TimeSpaceSeconds = 300;

    public static Page Read(string folder, CancellationToken cancellation)
    {
        var (run, scenario) = (RunFiles.ReadSummary(folder), RunFiles.ReadScenario(folder));
        var recording = Path.Combine(folder, RunFiles.Recording);
        var (figures, replay) = (File.Exists(recording), run.Merges) switch
        {
            (false, _) => ([], []),
            (_, null) => Pictures(Recording.Open(recording), run, cancellation),
            _ => CorridorPictures.Of(folder, run, scenario.Corridor.ExitMetres, cancellation),
        };
        var measures = new PlainTable { Title = "Measures", Headers = ["Measure", "Value"], Rows = RunText.Measures(run) };
        var findings = new Findings
        {
            Headlines = [.. Headlines(run)],
            Warnings = run.Warnings,
            Setup = Setup(scenario, run),
            Exhibits = run.Merges is { } merges
                ? [.. figures, .. CorridorText.Exhibits(merges), measures, .. DemandChart.Of(scenario)]
                : [measures, .. DemandChart.Of(scenario), .. figures],
            Notes = File.Exists(recording) ? run.Notes : [.. run.Notes, "This run has no recording, and so no figures of its traffic. Run its scenario.json without --no-report to get them."],
        };
        return new Page($"{scenario.Name} under {run.Controller}", "A MergeTraci run", findings)
        {
            Replay = replay,
            Files = [RunFiles.Summary, RunFiles.Scenario, RunFiles.Cycles, RunFiles.Recording],
        };
    }

    private static IEnumerable<string> Headlines(RunSummary run)
    {
        var (delay, vehicles) = (run.DelaySeconds, run.Vehicles);
        foreach (var headline in run.Merges is null ? [] : CorridorText.Headlines(run))
        {
            yield return headline;
        }

        if (delay.Overall is not null && run.Merges is null)
        {
            yield return Invariant($"The mean delay of {vehicles.Measured} measured vehicles is {Seconds(delay.Overall)}. Mainline: {Seconds(delay.Mainline)}. Ramp: {Seconds(delay.Ramp)}.");
        }

        yield return Invariant(
            $"Of {vehicles.Demanded} vehicles due, {vehicles.Demanded - vehicles.Inserted} never got onto the road and {vehicles.Inserted - vehicles.Finished} were still on it at the end.");

        static string Seconds(double? value) => value is { } seconds ? Measured.Exact(seconds).Format(1) + " s" : "no vehicle";
    }

    private static List<Fact> Setup(Scenario scenario, RunSummary run)
    {
        List<Fact> facts =
        [
            new("Engine", $"{run.Engine.Name} {run.Engine.Version}"),
            new("MergeTraci", run.ProductVersion),
            new("Controller", run.Controller + " (a single run, with no baseline)"),
            new("Seed", Invariant($"{run.Seed}")),
            new("Road", RunText.Road(scenario)),
            new("Demand", RunText.Demand(scenario)),
        ];
        if (run.Merges is not null)
        {
            facts.Add(new("Measured", Invariant($"from {run.Section.WarmUpSeconds} s to {run.Section.DurationSeconds} s, on the whole network and on a section around each merge")));
        }
        else if (run.Section is { } section)
        {
            facts.Add(new("Measured", Invariant(
                $"from {section.WarmUpSeconds} s to {section.DurationSeconds} s, and from {-section.MainlineStartMetres:0} m (mainline) and {-section.RampStartMetres:0} m (ramp) before the merge point to {section.EndMetres:0} m after it")));
        }

        return facts;
    }

    private static (List<Figure>, IReadOnlyList<ReplayClip>) Pictures(Recording recording, RunSummary run, CancellationToken cancellation)
    {
        var header = recording.Header;
        var from = Math.Clamp(header.WarmUpSeconds, 0, Math.Max(0, header.DurationSeconds - TimeSpaceSeconds));
        var timeSpace = new TimeSpaceChart(header, from, Math.Min(from + TimeSpaceSeconds, header.DurationSeconds));
        var (queue, delays) = (new RampQueueChart(header), new DelayChart());
        (string Title, int First, int Last)[] lanes = [("Inner lanes", 2, (int)header.MainlineLanes), ("Outer lane", 1, 1), ("Ramp and acceleration lane", 0, 0)];
        var contours = lanes.Where(range => range.First <= range.Last).Select(range => (range.Title, Chart: new SpeedContourChart(header, range.First, range.Last))).ToList();

        // A run that may not fit into the replay whole spends none of it on the warm-up.
        var fits = run.Timing.VehicleUpdates * header.StepSeconds / header.FrameSeconds * ReplayClip.BytesPerVehicle < ReplayClip.MaxBytes;
        var replay = new ReplayClip(header, fits || header.WarmUpSeconds >= header.DurationSeconds ? 0 : header.WarmUpSeconds);
        recording.Play([timeSpace, queue, delays, replay, .. contours.Select(contour => contour.Chart)], cancellation);

        List<Figure> figures =
        [
            new()
            {
                Name = "time-space", Title = "Time-space diagram", Panels = [timeSpace.ToPanel()], Aspect = 0.55,
                Caption = "Each line is a vehicle on the ramp or the outer lane; a steeper line is a faster vehicle. Positions are from the merge point. A role shows while its cycle is under way.",
            },
            new()
            {
                Name = "speed-contour", Title = "Speed contour", Panels = [.. contours.Select(contour => contour.Chart.ToPanel(contour.Title))], Aspect = 0.24,
                Caption = "The mean speed in cells of time and space. No vehicle was recorded in a white cell. The dashed line is the merge point.",
            },
            new()
            {
                Name = "ramp-queue", Title = "Ramp queue", Panels = [queue.ToPanel()], Aspect = 0.28,
                Caption = Invariant($"Vehicles on the ramp and its acceleration lane. Those below {RampQueueChart.QueueSpeedKmh} km/h are queuing. Vehicles that wait to enter the ramp are not counted.")
                    + (queue.BinSeconds > header.FrameSeconds ? Invariant($" Each step is the peak of {queue.BinSeconds:0.##} s.") : ""),
            },
        ];
        if (!delays.IsEmpty)
        {
            figures.Add(new() { Name = "delay-distribution", Title = "Delay distribution", Panels = delays.ToPanels(), Columns = 2, Caption = "The delays of the vehicles that passed the whole measured section after the warm-up." });
        }

        return (figures, replay.IsEmpty ? [] : [replay]);
    }
}
