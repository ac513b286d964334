using MergeTraci.Studies;
using static System.FormattableString;
using static MergeTraci.Reports.BenchmarkText;

namespace MergeTraci.Reports;

/// <summary>The reasons to read a benchmark with care, with one warning for each cause.</summary>
internal static class BenchmarkWarnings
{
    /// <summary>Beside the headlines, which say why the tested controller has no rank, no warning repeats that.</summary>
    public static IEnumerable<string> Of(BenchmarkResult result, bool besideHeadlines)
    {
        if (!result.IsOfficial)
        {
            yield return $"This is not the official benchmark. {string.Join(' ', result.Departures)}";
        }

        if (!result.HasRules)
        {
            yield return "Suite 1 mostly measures shorter gaps, not merge control, and collisions do not affect its rank. Suite 2 compares controllers on the same vehicles.";
        }

        var unranked = result.Leaderboard.Where(standing => standing.Rank is null && !(besideHeadlines && standing.Controller == result.Controller));
        foreach (var same in unranked.GroupBy(standing => CauseOfNoRank(result, standing)))
        {
            yield return same.ToList() is [var only]
                ? $"{only.Controller} is not ranked: {WhyNoRank(result, only)}."
                : $"Not ranked, {same.Key}: {Spelling.List(same.Select(standing => standing.Controller))}.";
        }

        // Under rules, the flags are judged and stand on the leaderboard.
        if (!result.HasRules && result.Leaderboard.Where(standing => standing.Flags.Runs > 0).ToList() is [_, ..] flagged)
        {
            yield return flagged is [var only]
                ? Invariant($"Under {only.Controller}, {only.Flags.Runs} of {Spelling.Count(only.Runs.Total, "run")} had {Flags(only.Flags)}, so read its delay with care.")
                : Invariant($"Runs of {flagged.Count} controllers had the incidents that the leaderboard lists, so read their delays with care.");
        }

        if (result.OtherEngine is { IsSameCode: false } other)
        {
            yield return $"The results on {other.Engine.Name} are from another build of MergeTraci, so a difference in rank may be the code's and not the engine's.";
        }

        foreach (var warning in result.Warnings)
        {
            yield return warning;
        }
    }

    private static string CauseOfNoRank(BenchmarkResult result, Standing standing) => standing switch
    {
        { Ruling.CausedCollisions: > 0 } => "for causing collisions",
        _ when standing.CasesWithResult < result.Cases.Count => "for lack of a result in some cases",
        _ => "because a run of the floor or without control has no result",
    };
}
