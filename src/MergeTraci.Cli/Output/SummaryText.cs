using MergeTraci.Core;
using MergeTraci.Reports;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

/// <summary>A run's summary for people to read.</summary>
internal static class SummaryText
{
    public static void Print(Scenario scenario, RunSummary run)
    {
        Terminal.Line($"{scenario.Name} under {run.Controller} on {run.Engine.Name} {run.Engine.Version}");
        Terminal.Line($"{RunText.Demand(scenario)}, {run.Section.DurationSeconds} s, seed {run.Seed}");
        Terminal.Table(["Measure", "Value"], RunText.Measures(run));
        if (run.Merges is { } merges)
        {
            Terminal.Table(CorridorText.Headers, CorridorText.Rows(merges));
        }

        foreach (var note in run.Notes)
        {
            Terminal.Line(note);
        }
    }
}
