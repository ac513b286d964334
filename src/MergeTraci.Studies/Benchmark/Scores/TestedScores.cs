namespace MergeTraci.Studies;

/// <summary>Where the controller under test gains and loses: by measure, by group and by case.</summary>
internal sealed class TestedScores(Scoreboard board)
{
    private BenchmarkSuite Suite => board.Suite;

    public IReadOnlyDictionary<string, Contest> Measures(IReadOnlyList<string> cases) =>
        BenchmarkMeasure.All.ToDictionary(measure => measure.Name, measure => board.Contest(cases, measure));

    public IReadOnlyList<CaseScore> Cases() =>
    [
        .. from each in Suite.Cases
           where board.Cases.Contains(each.Name)
           let outcomes = board.Entrants.ToDictionary(entrant => entrant.Label, entrant => Outcome(each.Name, entrant.Label))
           select new CaseScore(each.Name, outcomes, Measures([each.Name]))
           {
               Description = each.Description,
               IsApart = each.IsApart,
               FloorSeconds = Measured.Over(board.Referee?.Floor(each.Name) ?? []),
           },
    ];

    public IReadOnlyList<GroupScore> Groups() =>
    [
        .. from each in Suite.File.Groups
           let all = board.Scored([.. Suite.Choose(each.Cases).Select(member => member.Name)])
           let run = all.Intersect(board.Cases).ToList()
           where run.Count > 0
           select new GroupScore(each.Name, each.Title, run, all.Count, board.Contest(run, BenchmarkMeasure.TotalDelay))
           {
               ScoreSeconds = board.Referee is null ? null : board.ScoreContest(run),
               Scores = board.Referee is null ? null : board.Entrants.ToDictionary(entrant => entrant.Label, entrant => Measured.Over(board.Score(run, entrant.Label) ?? [])),
           },
    ];

    public KeptGain? ImperfectInformation()
    {
        var twins = Suite.Cases.Where(each => board.Cases.Contains(each.Name) && board.Cases.Contains(each.PerfectTwin)).ToList();
        if (twins.Count == 0)
        {
            return null;
        }

        var (perfect, imperfect) = (Gains([.. twins.Select(each => each.PerfectTwin!)]), Gains([.. twins.Select(each => each.Name)]));
        var lost = Scoreboard.Pair(imperfect, perfect).ReductionPercent;
        return new KeptGain(
            [.. twins.Select(each => each.Name)],
            Measured.Over(perfect ?? []),
            Measured.Over(imperfect ?? []),
            lost is null ? null : lost with { Mean = 100 - lost.Mean });
    }

    public IReadOnlyList<Loss> Losses() =>
    [
        .. from name in board.Cases
           let ours = board.Delays(name, board.Tested)
           from other in board.Entrants.Skip(1)
           let theirs = board.Delays(name, other.Label)
           where theirs is not null && (ours is null || ours.Average() > theirs.Average())
           let difference = Scoreboard.Pair(ours, theirs).Difference
           select new Loss(
               name,
               other.Label,
               Measured.Over(ours ?? []),
               Measured.Over(theirs)!,
               difference,
               difference?.HalfWidth is { } half ? difference.Mean > half : null,
               ours is null || Loss.ExceedsMargin(ours.Average(), theirs.Average())),
    ];

    private double[]? Gains(IReadOnlyList<string> cases) => board.Delays(cases, Entrant.None) is { } none && board.Delays(cases, board.Tested) is { } ours
        ? [.. none.Zip(ours, (without, with) => without - with)]
        : null;

    private CaseOutcome Outcome(string name, string controller) => new(
        Measured.Over(board.Delays(name, controller) ?? []),
        board.Counts([name], controller),
        board.Flags([name], controller),
        board.Runs(name, controller).Select(run => run.Reason).FirstOrDefault(reason => reason is not null))
    {
        AboveFloorSeconds = Measured.Over(board.Referee?.AboveFloor(name, controller) ?? []),
        Forfeits = board.Referee?.Forfeits(name, controller) ?? [],
    };
}
