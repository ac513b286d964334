using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>Says whether the two engines rank a benchmark's controllers alike, and where they do not.</summary>
internal sealed class EngineRankText(BenchmarkResult result, EngineRanks ranks)
{
    private string Here => result.Engine.Name;

    private string There => ranks.Engine.Name;

    private string Score => result.HasRules ? "The score, without its rules," : "Mean total delay";

    public static string Absent(BenchmarkResult result)
    {
        var other = result.Engine.Name == "sumo" ? "builtin" : "sumo";
        return $"To compare the ranking on {other}, repeat this with --engine {other} and the same --out.";
    }

    public IEnumerable<string> Headlines()
    {
        var scope = $"Over the {Spelling.Count(ranks.Cases.Count, "case")} and {Spelling.Count(ranks.Seeds.Count, "seed")} that both engines have";
        var swaps = ranks.Swaps.ToLookup(swap => swap.Case is null);
        var leftOut = ranks.LeftOut.Count == 0 ? "" : $" Not compared, for lack of runs: {Spelling.List(ranks.LeftOut)}.";
        var more = swaps[true].Count() - BenchmarkText.MaxNamed is > 0 and var unnamed ? Invariant($"; and {unnamed} more") : "";
        var named = string.Join("; ", swaps[true].Take(BenchmarkText.MaxNamed).Select(Describe));
        yield return swaps[true].Any()
            ? $"{scope}, they do not rank the controllers alike. On {Here}, and not on {There}: {named}{more}.{leftOut}"
            : $"{scope}, {Here} and {There} rank the controllers alike: {Spelling.List(ranks.Ranks.Select(pair => pair.Controller))}.{leftOut}";
        if (swaps[false].Any())
        {
            var clear = CasesOf(swaps[false].Where(swap => swap.IsBeyondIntervals));
            var doubt = ranks.Seeds.Count == 1 ? "One seed cannot tell that from noise."
                : clear.Count == 0 ? "In none of them is that beyond the intervals."
                : $"That is beyond the intervals in {Spelling.Few(clear, BenchmarkText.MaxNamed)}.";
            yield return Invariant($"Case by case, the engines' orders differ in {CasesOf(swaps[false]).Count} of {ranks.Cases.Count}. {doubt}");
        }
    }

    public PlainTable Ranks() => new()
    {
        Title = "The ranking on both engines",
        Caption = $"{Score} over the cases that both have ({Spelling.List(ranks.Cases)}), with {(ranks.Seeds.Count == 1 ? "seed" : "seeds")} {BenchmarkStudy.Describe(ranks.Seeds)}. "
            + $"The other engine is {There} {ranks.Engine.Version}.",
        Headers = ["Controller", $"Rank on {Here}", $"Rank on {There}", $"Delay on {Here} (s)", $"Delay on {There} (s)"],
        Rows =
        [
            .. ranks.Ranks.Select(pair => (string[])
                [pair.Controller, Invariant($"{pair.RankHere}"), Invariant($"{pair.RankThere}"), pair.DelayHereSeconds.Format(1), pair.DelayThereSeconds.Format(1)]),
        ],
    };

    public PlainTable? Swaps() => ranks.Swaps.Count == 0 ? null : new()
    {
        Title = "Where the engines' orders differ",
        Caption = "Each pair of controllers whose order depends on the engine, with the winner's lead in delay. Unless both leads are beyond their intervals, the cause may be noise.",
        Headers = ["Case", $"Ahead on {Here}", "By (s)", $"Ahead on {There}", "By (s)", "Beyond both intervals"],
        Rows =
        [
            .. ranks.Swaps.OrderBy(swap => swap.Case is not null).ThenBy(swap => !swap.IsBeyondIntervals).Select(swap => (string[])
            [
                swap.Case ?? "all shared cases",
                swap.AheadHere,
                (swap.DifferenceHereSeconds with { Mean = -swap.DifferenceHereSeconds.Mean }).Format(1),
                swap.AheadThere,
                swap.DifferenceThereSeconds.Format(1),
                swap.IsBeyondIntervals ? "yes" : ranks.Seeds.Count == 1 ? "–" : "no",
            ]),
        ],
    };

    private static List<string> CasesOf(IEnumerable<RankSwap> swaps) => [.. swaps.Select(swap => swap.Case!).Distinct()];

    private string Describe(RankSwap swap) =>
        $"{swap.AheadHere} is ahead of {swap.AheadThere}" + (ranks.Seeds.Count == 1 ? "" : swap.IsBeyondIntervals ? " (beyond the intervals)" : " (within the noise)");
}
