using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The report of a benchmark.</summary>
internal static class BenchmarkReport
{
    public static Page Of(BenchmarkResult result)
    {
        var tables = new BenchmarkTables(result);
        var engines = result.OtherEngine is { } ranks ? new EngineRankText(result, ranks) : null;
        var rulings = result.HasRules ? new RulingTables(result) : null;
        Exhibit?[] scores = rulings is null
            ? [tables.Leaderboard(), BenchmarkCharts.Leaderboard(result), tables.Measures(), tables.Groups(), tables.Losses(), BenchmarkCharts.Cases(result), tables.Cases()]
            : [rulings.Leaderboard(), BenchmarkCharts.Trade(result), rulings.Groups(), rulings.Leads(), tables.Measures(), rulings.Cases(), rulings.Forfeits(), tables.Losses()];
        Exhibit?[] exhibits = [.. scores, engines?.Ranks(), engines?.Swaps(), tables.Remarks(), tables.Failures(), rulings?.Sites()];
        string[] notes =
        [
            "Total delay is the mean over every vehicle due after the warm-up, with its wait to enter. A run goes on until they have all finished, and no controller may lift a posted limit.",
            "± is half the 95% interval over the seeds. All controllers meet the same vehicles, so differences, reductions and ratios are paired by seed. A value without one needs more seeds.",
            result.HasRules
                ? "Shipped controllers run with the options that were tuned for this suite. docs/guides/benchmark.md describes the cases, the rules and the measures."
                : "Rivals run with their defaults, and the best is always the one with the least total delay. docs/guides/benchmark.md describes the cases.",
            $"To watch a run, give the scenario.json in its folder, which {BenchmarkFolder.RunsFile} names, to \"mergetraci run\".",
        ];
        return PageOf(result, exhibits, notes) with { Files = [BenchmarkResult.FileName, BenchmarkFolder.RunsFile] };
    }

    public static PlainTable Leaderboard(BenchmarkResult result) =>
        result.HasRules ? new RulingTables(result).Leaderboard() : new BenchmarkTables(result).Leaderboard();

    public static string Subtitle(BenchmarkResult result)
    {
        var draw = result.Draw is { } number ? Invariant($", draw {number},") : "";
        var with = result.IsOfficial ? "with" : "not with";
        return Invariant($"Suite {result.SuiteVersion}{draw} on {result.Engine.Name}, {with} the official cases, seeds and rivals");
    }

    private static Page PageOf(BenchmarkResult result, Exhibit?[] exhibits, string[] notes) => new(
        $"Benchmark of {result.Controller}",
        Subtitle(result),
        new Findings
        {
            Headlines = [.. BenchmarkText.Headlines(result)],
            Warnings = [.. BenchmarkWarnings.Of(result, besideHeadlines: true)],
            Setup = Setup(result),
            Exhibits = [.. exhibits.OfType<Exhibit>()],
            Notes = notes,
        });

    private static Fact[] Setup(BenchmarkResult result) =>
    [
        new("Engine", $"{result.Engine.Name} {result.Engine.Version}"),
        new("MergeTraci", result.ProductVersion),
        new("Cases", result.Cases.Count == result.SuiteCases
            ? Invariant($"All {result.SuiteCases} of the suite")
            : Invariant($"{result.Cases.Count} of the suite's {result.SuiteCases}: {Spelling.List(result.Cases.Select(each => each.Name))}")),
        new("Seeds", BenchmarkStudy.Describe(result.Seeds)),
        new("Options", result.Settings.Count == 0 ? "The controller's defaults" : Spelling.List(result.Settings.Select(setting => $"{setting.Key}={setting.Value}"))),
    ];
}
