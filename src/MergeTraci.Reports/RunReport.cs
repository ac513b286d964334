using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The report of one run, from its folder. Its size and the memory that it takes do not grow with the run's length.</summary>
internal static class RunReport
{
    private const string NoRecording = "This run has no recording, and so no figures of its traffic. Run its scenario.json without --no-report to get them.";

    public static Page Read(string folder, ReportOptions options, CancellationToken cancellation)
    {
        var (run, scenario) = (RunFiles.ReadSummary(folder), RunFiles.ReadScenario(folder));
        var path = Path.Combine(folder, RunFiles.Recording);
        var recording = File.Exists(path) || options.HasWindow ? Recording.Open(path) : null;
        var window = recording is null ? null : options.WindowIn(recording.Header.DurationSeconds, recording.Header.FrameSeconds);
        var pictures = (recording, run.Merges) switch
        {
            (null, _) => new RunPictures([], []),
            (_, null) => RunPictures.Of(recording, run, window, cancellation),
            _ => CorridorPictures.Of(folder, run, scenario.Corridor.ExitMetres, window, cancellation),
        };
        var measures = new PlainTable { Title = "Measures", Headers = ["Measure", "Value"], Rows = RunText.Measures(run) };
        var demand = DemandChart.Of(scenario, window);
        var findings = new Findings
        {
            Headlines = [.. Headlines(run)],
            Warnings = run.Warnings,
            Setup = Setup(scenario, run, window),
            Exhibits = run.Merges is { } merges
                ? [.. pictures.Exhibits, .. CorridorText.Exhibits(merges), measures, .. demand]
                : [measures, .. demand, .. pictures.Exhibits],
            Notes = recording is null ? [.. run.Notes, NoRecording] : run.Notes,
        };
        return new Page($"{scenario.Name} under {run.Controller}", "A MergeTraci run", findings)
        {
            Replay = pictures.Replay,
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

        if (run is { TotalDelaySeconds: not null, Merges: null })
        {
            yield return $"The total delay is {Seconds(run.TotalDelaySeconds)} a vehicle, with the wait to enter the road.";
        }

        if (delay.Overall is not null && run.Merges is null)
        {
            yield return Invariant($"On the measured section, the mean delay of {vehicles.Measured} vehicles is {Seconds(delay.Overall)}. ")
                + $"Mainline: {Seconds(delay.Mainline)}. Ramp: {Seconds(delay.Ramp)}.";
        }

        yield return Invariant(
            $"Of {vehicles.Demanded} vehicles due, {vehicles.Demanded - vehicles.Inserted} never got onto the road and {vehicles.Inserted - vehicles.Finished} were still on it at the end.");

        static string Seconds(double? value) => value is { } seconds ? Measured.Exact(seconds).Format(1) + " s" : "no vehicle";
    }

    private static List<Fact> Setup(Scenario scenario, RunSummary run, TimeWindow? window)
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

        if (window is { } shown)
        {
            facts.Add(new("Shown", Invariant($"from {shown.From} s to {shown.To} s in the replay and the figures over time. The tables are of the whole run.")));
        }

        return facts;
    }
}
