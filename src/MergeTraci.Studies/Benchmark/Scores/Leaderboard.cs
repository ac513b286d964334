namespace MergeTraci.Studies;

/// <summary>Ranks all controllers of a benchmark by their score over its cases.</summary>
internal static class Leaderboard
{
    public static IReadOnlyList<Standing> Of(Scoreboard board)
    {
        var cases = board.ScoredCases;
        var scores = board.Entrants.ToDictionary(entrant => entrant.Label, entrant => ScoreOf(board, entrant.Label));
        var least = board.Cases.ToDictionary(name => name, name => board.Entrants.Min(entrant => board.Score([name], entrant.Label)?.Average()));
        var standings = board.Entrants.Select(entrant =>
        {
            var label = entrant.Label;
            var delays = board.Delays(cases, label);
            return new Standing(
                RankOf(scores[label]?.Average(), scores.Values.Select(other => other?.Average())),
                label,
                entrant.Role,
                Measured.Over(delays ?? []),
                Scoreboard.Pair(delays, board.Delays(cases, Entrant.None)).ReductionPercent,
                RatioToNone(board, label),
                board.Cases.Count(name => board.Delays(name, label) is not null),
                cases.Count(name => board.Score([name], label)?.Average() <= least[name]),
                board.Counts(board.Cases, label),
                board.Flags(board.Cases, label))
            {
                Ruling = board.Referee is not { } referee ? null : new Ruling(
                    Measured.Over(scores[label] ?? []),
                    Scoreboard.Pair(scores[label], scores[Entrant.None]).ReductionPercent,
                    referee.CausedCollisions(board.Cases, label),
                    [.. board.Cases.Where(name => referee.Forfeits(name, label).Count > 0)],
                    board.Mean(cases, label, run => run.TotalDelayByRoadSeconds?.Mainline),
                    board.Mean(cases, label, run => run.TotalDelayByRoadSeconds?.Ramp)),
            };
        });
        return [.. standings.OrderBy(standing => standing.Rank ?? int.MaxValue)];
    }

    public static int? RankOf(double? score, IEnumerable<double?> all) => score is null ? null : 1 + all.Count(other => other < score);

    /// <summary>A collision costs the rank also in a case that is reported apart.</summary>
    private static double[]? ScoreOf(Scoreboard board, string controller) =>
        board.Referee?.CausedCollisions(board.Cases, controller) > 0 ? null : board.Score(board.ScoredCases, controller);

    /// <summary>The geometric mean of the cases' ratios, which needs delays above zero. The interval is the delta method's, and is left out where it would reach zero.</summary>
    private static Measured? RatioToNone(Scoreboard board, string controller)
    {
        var cases = board.ScoredCases.Select(name => (Ours: board.Delays(name, controller), None: board.Delays(name, Entrant.None))).ToList();
        if (!cases.TrueForAll(each => each.Ours?.Average() > 0 && each.None?.Average() > 0))
        {
            return null;
        }

        var ratio = Math.Exp(cases.Average(each => Math.Log(each.Ours!.Average() / each.None!.Average())));
        var deviations = Measured.Over(Scoreboard.MeanOverCases(cases.Select(each => RelativeDifferences(each.Ours!, each.None!)))!)!;
        return new Measured(ratio, deviations.HalfWidth < 1 ? ratio * deviations.HalfWidth : null, deviations.Count);
    }

    private static double[] RelativeDifferences(double[] ours, double[] theirs)
    {
        var (ourMean, theirMean) = (ours.Average(), theirs.Average());
        return [.. ours.Zip(theirs, (our, their) => (our / ourMean) - (their / theirMean))];
    }
}
