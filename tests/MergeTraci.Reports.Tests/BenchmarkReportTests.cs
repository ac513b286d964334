using System.Text.Json.Nodes;
using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Reports.Tests;

/// <summary>The sample is a result of format version 1. It is never rewritten: every later version must read it.</summary>
public sealed class BenchmarkReportTests
{
    private static readonly string Samples = Repository.PathOf("tests/MergeTraci.Studies.Tests/Fixtures/Formats");

    private readonly BenchmarkResult _sample = BenchmarkFolder.Read(Samples);

    [Fact]
    public void A_result_of_version_1_loads_and_is_written_with_all_its_keys()
    {
        static IEnumerable<string> Leaves(JsonNode node) => node switch
        {
            JsonObject section => section.SelectMany(member => Leaves(member.Value)),
            JsonArray list => list.SelectMany(Leaves),
            _ => node is null ? [] : [node.GetPath()],
        };

        var stored = Leaves(JsonNode.Parse(File.ReadAllText(Path.Combine(Samples, BenchmarkResult.FileName)))).ToHashSet();
        Assert.Contains("$.otherEngine.ranks[0].delayThereSeconds.mean", stored);
        Assert.Superset(stored, Leaves(JsonNode.Parse(ResultJson.Write(_sample))).ToHashSet());
    }

    [Fact]
    public void The_page_says_what_is_not_official_not_ranked_flagged_and_lost()
    {
        var page = BenchmarkReport.Of(_sample);
        string[] Row(string title, string start) =>
            [.. page.Tables.Single(table => table.Title.StartsWith(title, StringComparison.Ordinal)).Rows.First(row => row[0].Text == start).Select(cell => cell.Text)];

        Assert.Collection(
            page.Findings.Warnings,
            official => Assert.Contains("The seeds are 101, 102", official),
            suite => Assert.Contains("mostly measures shorter gaps", suite),
            unranked => Assert.Contains("m-comc is not ranked", unranked),
            flagged => Assert.Contains("1 lock-up intervention", flagged));
        Assert.Equal(["m-comc", "–", "–", "–", "–"], Row("Leaderboard", "m-comc")[..5]);
        Assert.Equal("no plan", Row("Total delay in each case", "2-lanes-near")[^1]);
        Assert.Equal(["none", "228.4", "53.5", "174.9 ± 5.6", "yes", "yes"], Row("Every case", "2-lanes-near")[1..7]);
        Assert.Contains(page.Findings.Headlines, line => line.Contains("% more than under no control (37.9 s)", StringComparison.Ordinal));
    }

    [Fact]
    public void The_page_says_whether_the_engines_rank_alike_and_where_not()
    {
        static string Text(BenchmarkResult result) => string.Join(' ', BenchmarkReport.Of(result).Findings.Headlines);
        var swap = new RankSwap(null, "none", "adaptive", new(-3, 1, 2), new(4, 1, 2), IsBeyondIntervals: true);
        var apart = _sample with { OtherEngine = _sample.OtherEngine with { Swaps = [swap, swap with { Case = "2-lanes-light" }] } };

        Assert.Contains("builtin and sumo rank the controllers alike: none, adaptive. Not compared, for lack of runs: alinea, m-comc.", Text(_sample));
        Assert.Contains("On builtin, and not on sumo: none is ahead of adaptive (beyond the intervals)", Text(apart));
        Assert.Contains("That is beyond the intervals in 2-lanes-light", Text(apart));
        Assert.Equal(2, BenchmarkReport.Of(apart).Tables.Single(table => table.Title.StartsWith("Where", StringComparison.Ordinal)).Rows.Count);
    }

    [Fact]
    public void A_result_that_lacks_a_controller_is_refused_as_damaged()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder[BenchmarkResult.FileName], ResultJson.Write(_sample with { Controller = "another" }));

        Assert.Contains("is damaged", Assert.Throws<InputException>(() => Report.Write(folder.Path)).Message);
    }
}
