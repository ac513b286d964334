using MergeTraci.Core;
using MergeTraci.Reports;
using MergeTraci.Studies;
using static MergeTraci.Cli.Figures;

namespace MergeTraci.Cli;

/// <summary>A run's summary for people to read.</summary>
internal static class SummaryText
{
    public static void Print(Scenario scenario, RunSummary run)
    {
        var delay = run.TotalDelaySeconds is { } seconds ? $"the total delay is {Number(seconds, 1, "s")} a vehicle" : "no delay was measured";
        var collisions = run.Safety.Collisions == 0 ? "no collision" : Spelling.Count(run.Safety.Collisions, "collision");
        var control = run.Controller == Entrant.None ? "Without control" : $"Under {run.Controller}";
        Terminal.Line($"{control}, {delay}, with {collisions}.");
        Terminal.Line($"{scenario.Name} on {run.Engine.Name} {run.Engine.Version}, {run.Section.DurationSeconds} s, seed {run.Seed}: {RunText.Demand(scenario)}");
        Terminal.Line();
        Terminal.Table(["Measure", "Value"], RunText.Measures(run));
        Terminal.Line();
        if (run.Merges is { } merges)
        {
            Terminal.Table(CorridorText.Headers, CorridorText.Rows(merges));
            Terminal.Line();
        }

        Terminal.Lines(run.Notes);
    }
}
