using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>A benchmark's result in sentences, the same on the console and in the report.</summary>
internal static class BenchmarkText
{
    /// <summary>A sentence names this many cases. The page's tables have them all.</summary>
    public const int MaxNamed = 3;

    public static IEnumerable<string> Headlines(BenchmarkResult result)
    {
        string?[] lines =
        [
            Rank(result),
            Comparison(result),
            Forfeits(result),
            Losses(result),
            KeptGain(result.ImperfectInformation),
            .. result.OtherEngine is { } ranks ? new EngineRankText(result, ranks).Headlines() : [EngineRankText.Absent(result)],
        ];
        return lines.OfType<string>();
    }

    /// <summary>Such as "2 collisions, 1 teleport". Empty if there is nothing.</summary>
    public static string Flags(RunFlags flags) => Spelling.List(
        new (int Count, string What)[] { (flags.Unfinished, "unfinished vehicle"), (flags.Collisions, "collision"), (flags.Teleports, "teleport"), (flags.Interventions, "lock-up intervention") }
            .Where(flag => flag.Count > 0)
            .Select(flag => Spelling.Count(flag.Count, flag.What)));

    /// <summary>Such as "3 without a plan, 1 failed". Empty if all runs have a result.</summary>
    public static string WithoutResult(RunCounts runs) => Spelling.List(
        new (int Count, string What)[] { (runs.Infeasible, "without a plan"), (runs.Failed, "failed"), (runs.Missing, "missing") }
            .Where(kind => kind.Count > 0)
            .Select(kind => Invariant($"{kind.Count} {kind.What}")));

    public static string WhyNoRank(BenchmarkResult result, Standing standing)
    {
        if (standing.Ruling is { CausedCollisions: > 0 and var collisions })
        {
            return $"it caused {Spelling.Count(collisions, "collision")}";
        }

        var lacking = result.Cases.Count - standing.CasesWithResult;
        return lacking > 0
            ? Invariant($"it has no result in {lacking} of {Spelling.Count(result.Cases.Count, "case")} (runs: {WithoutResult(standing.Runs)})")
            : "a run of the floor or without control has no result";
    }

    private static string Rank(BenchmarkResult result)
    {
        var tested = result.Leaderboard.First(standing => standing.Controller == result.Controller);
        if (tested.Rank is not { } rank)
        {
            return $"{result.Controller} has no score, because {WhyNoRank(result, tested)}.";
        }

        var place = Invariant($"{result.Controller} ranks {rank} of {result.Leaderboard.Count(standing => standing.Rank is not null)}");
        if (tested.Ruling is not { } ruling)
        {
            return $"{place}, with a mean total delay of {tested.TotalDelaySeconds?.Format(1)} s over {Spelling.Count(result.Cases.Count, "case")}."
                + (tested.Flags.Runs > 0 ? $" It had {Flags(tested.Flags)}." : "");
        }

        var scored = result.Cases.Count(each => !each.IsApart) is > 0 and var some ? some : result.Cases.Count;
        return $"{place}, with {ruling.ScoreSeconds?.Format(1)} s of delay above the floor over {Spelling.Count(scored, "case")}.";
    }

    private static string? Forfeits(BenchmarkResult result) => result.Leaderboard.First(standing => standing.Controller == result.Controller).Ruling switch
    {
        null => null,
        { ForfeitedCases: [] } => "It forfeits no case.",
        { ForfeitedCases: var cases } => $"It forfeits {Spelling.Count(cases.Count, "case")}: {Spelling.Few(cases, MaxNamed)}.",
    };

    private static string? Comparison(BenchmarkResult result)
    {
        var delay = result.ScoreSeconds ?? result.Measures[SummaryMeasure.TotalDelay];
        string?[] parts =
        [
            result.Controller == Entrant.None ? null : Change(delay.None, "no control"),
            Change(delay.BestRival, $"the best rival, {result.BestRival}"),
        ];
        return parts.OfType<string>().ToList() is { Count: > 0 } known ? $"That is {string.Join(", and ", known)}." : null;
    }

    private static string? Change(Against? other, string name) => other?.ReductionPercent is { } cut
        ? $"{(cut with { Mean = Math.Abs(cut.Mean) }).Format(1)}% {(cut.Mean < 0 ? "more" : "less")} than under {name} ({Measured.Exact(other.Value.Mean).Format(1)} s)"
        : null;

    private static string? Losses(BenchmarkResult result)
    {
        string Tally(string whom, IEnumerable<Loss> losses)
        {
            int Cases(Func<Loss, bool> counts) => losses.Where(counts).DistinctBy(loss => loss.Case).Count();
            var clear = result.Seeds.Count > 1 ? Invariant($"{Cases(loss => loss.IsBeyondInterval == true)} beyond the interval, ") : "";
            return Cases(_ => true) is > 0 and var lost
                ? Invariant($"{Spelling.Count(lost, "case")} to {whom} ({clear}{Cases(loss => loss.IsBeyondMargin)} by more than {Loss.Margin})")
                : $"no case to {whom}";
        }

        var toNone = result.Losses.ToLookup(loss => loss.To == Entrant.None);
        bool Has(EntrantRole role) => result.Leaderboard.Any(standing => standing.Role == role && standing.CasesWithResult > 0);
        string?[] parts = [Has(EntrantRole.Baseline) ? Tally("no control", toNone[true]) : null, Has(EntrantRole.Rival) ? Tally("a rival", toNone[false]) : null];
        return parts.OfType<string>().ToList() is { Count: > 0 } known ? $"It loses {string.Join(", and ", known)}." : null;
    }

    private static string? KeptGain(KeptGain? kept)
    {
        if (kept is not { PerfectGainSeconds: { } perfect, ImperfectGainSeconds: { } imperfect })
        {
            return null;
        }

        var gains = $"over {Spelling.Count(kept.Cases.Count, "case")} its gain on no control is {imperfect.Format(1)} s, against {perfect.Format(1)} s with perfect information";
        return kept.KeptPercent switch
        {
            null => $"It has no gain to keep under imperfect information: {gains}.",
            { HalfWidth: null, Count: > 1 } => $"Its gain is within the noise, so the share that it keeps under imperfect information is unknown: {gains}.",
            var share => $"It keeps {share.Format(0)}% of its gain under imperfect information: {gains}.",
        };
    }
}
