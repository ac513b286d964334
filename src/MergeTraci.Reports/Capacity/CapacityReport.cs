using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The report of a study of capacity.</summary>
internal static class CapacityReport
{
    public static Page Of(CapacityResult result)
    {
        Exhibit?[] exhibits =
        [
            CapacityText.Comparison(result),
            CapacityCharts.BreakdownCurve(result),
            CapacityCharts.FlowDensity(result),
            CapacityCharts.Speeds(result),
            CapacityText.Seeds(result),
        ];
        var findings = new Findings
        {
            Headlines = CapacityText.Headlines(result),
            Warnings = result.Warnings,
            Setup = Setup(result),
            Exhibits = [.. exhibits.OfType<Exhibit>()],
            Notes =
            [
                "The field ranges are for comparison only. They span means over several lanes at a few merges, and docs/results/realism.md gives their sources.",
                "To watch a run, give this folder's scenario.json to \"mergetraci run\", with its --seed.",
                .. result.Notes,
            ],
        };
        return new Page(CapacityText.Title(result), Invariant($"{result.Runs.Count} runs with a rising demand"), findings) { Files = [CapacityResult.FileName, .. CapacityTables.Names, RunFiles.Scenario] };
    }

    private static Fact[] Setup(CapacityResult result) =>
    [
        new("Engine", $"{result.Engine.Name} {result.Engine.Version}"),
        new("MergeTraci", result.ProductVersion),
        new("Demand", CapacityText.Demand(result.Demand)),
        new("Breakdown", Invariant(
            $"Below {result.ThresholdKmh} km/h for {QueueFinder.HoldMinutes} min, over the last {-result.Detectors.Approach.FromMetres:0} m before the merge point")),
        new("Flows", Invariant($"Counted {result.Detectors.LineMetres:0} m after the merge point, and divided by the number of mainline lanes, {result.Detectors.Lanes}")),
    ];
}
