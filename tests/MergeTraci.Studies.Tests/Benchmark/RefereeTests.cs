using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Made-up runs on a floor of 10 s, so that every score can be worked out by hand.</summary>
public sealed class RefereeTests
{
    private const string Peak = "human-peak";
    private const string Overload = "human-overload";
    private const string NoLane = "human-no-lane";

    private static readonly BenchmarkSuite Suite = BenchmarkSuite.Two();
    private static readonly Entrant[] Entrants = [Entrant.Tested(Suite, [Setting.Parse("controller=adaptive")]), Entrant.Shipped(Suite, "none")];
    private static readonly RunSummary Clean = RunFiles.ReadSummary(CompatibilityTests.Samples) with
    {
        Vehicles = new(9, 9, 9, 9),
        Safety = new(),
        RampWait = new(30, 40, 0),
        Jerk = new(null, new(0.5, 3, 20)),
    };

    private readonly OrderedDictionary<(string, string), IReadOnlyList<FinishedRun>> _runs = [];

    public static TheoryData<RunSummary, string> Offences => new()
    {
        { Clean with { RampWait = new(200, 241, 0) }, "waited 241 s" },
        { Clean with { RampWait = new(30, 40, 16) }, "into the street for 16 s" },
        { Clean with { Jerk = new(null, new(0.5, 9, 41)) }, "harsh jerk for 41 s" },
        { Clean with { Vehicles = new(9, 9, 8, 8) }, "did not finish" },
        { Clean with { Safety = new() { Teleports = 1 } }, "teleported" },
    };

    private Ruling Tested => Leaderboard.Of(new Scoreboard(Suite, Entrants, _runs)).Single(standing => standing.Controller == "adaptive").Ruling;

    [Fact]
    public void The_score_is_the_shifted_geometric_mean_above_the_floor_without_the_cases_apart()
    {
        Add(Peak, ours: [12, 16], none: [30, 30]);
        Add(Overload, ours: [105, 105], none: [410, 410]);
        Add(NoLane, ours: [900, 900], none: [20, 20]);

        // √((4 + 5)(95 + 5)) - 5. The seeds differ by ±2 s in one case, which is ±30 / 9 s of the score, and Student's t is 12.706.
        Assert.Equal(25, Tested.ScoreSeconds.Mean, 9);
        Assert.Equal(12.706 * 30 / 9, Tested.ScoreSeconds.HalfWidth.Value, 2);
        Assert.Equal(100 * (1 - (25 / (Math.Sqrt(25 * 405) - 5))), Tested.ReductionPercent.Mean, 9);
    }

    [Fact]
    public void Delay_below_the_floor_earns_nothing()
    {
        Add(Peak, ours: [2, 2], none: [30, 30]);

        Assert.Equal(0, Tested.ScoreSeconds.Mean, 9);
    }

    [Theory]
    [MemberData(nameof(Offences), DisableDiscoveryEnumeration = true)]
    public void An_offence_forfeits_the_case_unless_none_has_it_too(RunSummary offence, string reason)
    {
        Add(Peak, ours: [12, 12], none: [30, 30], ourRun: offence);
        Assert.Contains(reason, Assert.Single(new Referee(Suite.File.Rules, _runs).Forfeits(Peak, "adaptive")));
        Assert.Equal(20, Tested.ScoreSeconds.Mean, 9);

        Add(Peak, ours: [50, 50], none: [30, 30], ourRun: offence);
        Assert.Equal(40, Tested.ScoreSeconds.Mean, 9);

        Add(Peak, ours: [12, 12], none: [30, 30], ourRun: offence, runOfNone: offence);
        Assert.Empty(Tested.ForfeitedCases);
    }

    [Fact]
    public void A_collision_in_any_case_costs_the_rank_unless_none_has_it_too()
    {
        var crash = Clean with { Safety = new() { Collisions = 1 } };
        Add(Peak, ours: [12, 12], none: [30, 30]);

        Add(NoLane, ours: [12, 12], none: [30, 30], ourRun: crash);
        Assert.Equal((null, 2), (Tested.ScoreSeconds, Tested.CausedCollisions));

        Add(NoLane, ours: [12, 12], none: [30, 30], ourRun: crash, runOfNone: crash);
        Assert.NotNull(Tested.ScoreSeconds);
    }

    private void Add(string name, double[] ours, double[] none, RunSummary ourRun = null, RunSummary runOfNone = null)
    {
        static FinishedRun[] Runs(double[] delays, RunSummary run) => [.. delays.Select(delay => new FinishedRun(new Scenario(), (run ?? Clean) with { TotalDelaySeconds = delay }))];

        _runs[(name, "adaptive")] = Runs(ours, ourRun);
        _runs[(name, Entrant.None)] = Runs(none, runOfNone);
        _runs[(name, Entrant.Floor)] = Runs([10, 10], null);
    }
}
