using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Made-up delays, so that every score can be worked out by hand. NaN is a run without a plan.</summary>
public sealed class ScoreTests
{
    private const string Light = "3-lanes-light", Near = "3-lanes-near", Imperfect = "imperfect-3-lanes-near";

    /// <summary>Student's t for three seeds, over the root of three.</summary>
    private const double T = 4.302653 / 1.7320508;

    private static readonly RunSummary Template = RunFiles.ReadSummary(CompatibilityTests.Samples) with { Vehicles = new(9, 9, 9, 9), Safety = new() };
    private static readonly Entrant[] Entrants =
    [
        Entrant.Tested(BenchmarkSuite.One, [Setting.Parse("controller=adaptive")]),
        .. new[] { "none", "alinea", "m-comc" }.Select(name => Entrant.Shipped(BenchmarkSuite.One, name)),
    ];

    private readonly OrderedDictionary<(string, string), IReadOnlyList<FinishedRun>> _runs = [];

    public ScoreTests()
    {
        Add(Light, [20, 20, 20], [10, 10, 10], [19, 19, 21.1], [1, 1, 1]);
        Add(Near, [48, 50, 52], [90, 100, 110], [70, 80, 90], [2, 2, double.NaN]);
    }

    private Scoreboard Board => new(BenchmarkSuite.One, Entrants, _runs);

    private TestedScores Scores => new(Board);

    [Fact]
    public void The_score_is_the_mean_over_cases_and_the_ratio_shows_what_a_heavy_case_hides()
    {
        var first = Leaderboard.Of(Board)[0];

        Assert.Equal(("adaptive", 1, 35), (first.Controller, first.Rank, first.TotalDelaySeconds.Mean));
        Assert.Equal(T, first.TotalDelaySeconds.HalfWidth.Value, 1e-5);
        Assert.Equal(100 * 20 / 55.0, first.ReductionPercent.Mean, 1e-9);
        Assert.Equal(1, first.RatioToNone.Mean, 1e-9);
        Assert.Equal(0.03 * T, first.RatioToNone.HalfWidth.Value, 1e-5);
    }

    [Fact]
    public void A_controller_that_lacks_one_run_is_neither_ranked_nor_the_best_rival()
    {
        var last = Leaderboard.Of(Board)[^1];

        Assert.Equal(("m-comc", null, null, null, 1), (last.Controller, last.Rank, last.TotalDelaySeconds, last.RatioToNone, last.CasesWithResult));
        Assert.Equal(["alinea", "m-comc", "alinea"], [Board.BestRival([Light, Near]), Board.BestRival([Light]), Board.BestRival([Near])]);
    }

    [Fact]
    public void Differences_are_paired_by_seed_against_none_and_both_kinds_of_best_rival()
    {
        var delay = Board.Contest([Light, Near], BenchmarkMeasure.TotalDelay);

        Assert.Equal(-20, delay.None.Difference.Mean, 1e-9);
        Assert.Equal(4 * T, delay.None.Difference.HalfWidth.Value, 1e-5);
        Assert.Equal(49.85, delay.BestRival.Value.Mean, 1e-9);
        Assert.Equal(40.5, delay.BestRivalOfEachCase.Value.Mean, 1e-9);
    }

    [Fact]
    public void Every_loss_is_listed_with_whether_it_is_clear_and_large()
    {
        Add(Imperfect, [1, 1, double.NaN], [90, 100, 110], [double.NaN, 1, 1], [double.NaN, 1, 1]);

        Assert.Equal(
            [(Light, "none", true, true), (Light, "alinea", false, false), (Light, "m-comc", true, true), (Imperfect, "none", (bool?)null, true)],
            Scores.Losses().Select(loss => (loss.Case, loss.To, loss.IsBeyondInterval, loss.IsBeyondMargin)));
        Assert.Null(Scores.Measures(Board.Cases)[SummaryMeasure.TotalDelay].Value);
        Assert.Equal((false, true), (Loss.ExceedsMargin(105.9, 100), Loss.ExceedsMargin(106.1, 100)));
    }

    [Fact]
    public void The_gain_that_is_kept_is_held_against_the_twin_alone()
    {
        Assert.Null(Scores.ImperfectInformation());
        Add(Imperfect, [58.5, 62.5, 66.5], [90, 100, 110], [1, 1, 1], [1, 1, 1]);

        var kept = Scores.ImperfectInformation();

        Assert.Equal((50, 37.5), (kept.PerfectGainSeconds.Mean, kept.ImperfectGainSeconds.Mean));
        Assert.Equal(75, kept.KeptPercent.Mean, 1e-9);
    }

    [Fact]
    public void Each_kind_of_doubtful_run_is_flagged()
    {
        RunSummary[] runs =
        [
            Template,
            Template with { Vehicles = new(9, 8, 4, 4) },
            Template with { Safety = new() { Collisions = 1, Teleports = 2 } },
            Template with { Safety = new() { Interventions = 3 } },
        ];

        Assert.Equal(new RunFlags(Runs: 3, Unfinished: 5, Collisions: 1, Teleports: 2, Interventions: 3), RunFlags.Of(runs));
    }

    [Fact]
    public void The_engines_are_compared_on_the_cases_seeds_and_controllers_that_both_have()
    {
        Add(Imperfect, [900, 900, 900], [1, 1, 1], [1, 1, 1], [1, 1, 1]);
        var (board, here) = (new Scoreboard(BenchmarkSuite.One, Entrants, _runs.ToDictionary()), Ledger("builtin"));
        _runs.Clear();
        Add(Light, [20, 20], [10, 10], [19, 19], [1, 1]);
        Add(Near, [50, 50], [60.5, 60.5], [150, 151], [double.NaN, double.NaN]);

        var ranks = EngineRanks.Of(board, [1, 2, 3], here, Ledger("sumo"));

        Assert.Equal([Light, Near], ranks.Cases);
        Assert.Equal([1, 2], ranks.Seeds);
        Assert.Equal(["m-comc"], ranks.LeftOut);
        Assert.Equal([("adaptive", 1, 1), ("alinea", 2, 3), ("none", 3, 2)], ranks.Ranks.Select(pair => (pair.Controller, pair.RankHere, pair.RankThere)));
        Assert.Equal(34.5, ranks.Ranks[0].DelayHereSeconds.Mean);
        Assert.Equal([(null, "alinea", "none", true), (Near, "alinea", "none", true)], ranks.Swaps.Select(swap => (swap.Case, swap.AheadHere, swap.AheadThere, swap.IsBeyondIntervals)));
        Assert.Empty(EngineRanks.Of(board, [1, 2, 3], here, here).Swaps);
        Assert.Null(EngineRanks.Of(board, [3], here, Ledger("sumo")));
    }

    [Fact]
    public void A_ledger_keeps_earlier_delays_only_of_the_same_code()
    {
        var earlier = Ledger("sumo");
        _runs.Remove((Light, "adaptive"));
        _runs.Remove((Light, "none"));
        _runs.Remove((Light, "alinea"));
        _runs.Remove((Light, "m-comc"));

        Assert.Null(Ledger("sumo", earlier with { Code = "1.0.0" }).Of(Entrants[0], Light, [1]));
        Assert.Equal([20], Ledger("sumo", earlier).Of(Entrants[0], Light, [1]));
    }

    private DelayLedger Ledger(string engine, DelayLedger earlier = null) => DelayLedger.Of(Board, new EngineInfo(engine, "1"), earlier);

    private void Add(string name, params double[][] delays)
    {
        foreach (var (entrant, values) in Entrants.Zip(delays))
        {
            var summaries = values.Select((delay, i) => double.IsNaN(delay) ? null : Template with { Seed = i + 1, TotalDelaySeconds = delay });
            _runs[(name, entrant.Label)] = [.. summaries.Select(summary => new FinishedRun(new Scenario(), summary) { Folder = CompatibilityTests.Samples })];
        }
    }
}
