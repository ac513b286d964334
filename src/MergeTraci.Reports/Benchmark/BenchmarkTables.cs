using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The tables of a benchmark.</summary>
internal sealed class BenchmarkTables(BenchmarkResult result)
{
    public const string Absent = "–";

    private bool HasRivals => result.Leaderboard.Any(standing => standing.Role == EntrantRole.Rival);

    public static string Text(Measured? value, int decimals) => value?.Format(decimals) ?? Absent;

    public static string Mean(Measured? value, int decimals) => Text(value is null ? null : Measured.Exact(value.Mean), decimals);

    public static string WhyNoResult(RunCounts runs) => runs switch
    {
        { Failed: > 0 } => "failed",
        { Infeasible: > 0 } => "no plan",
        _ => "missing",
    };

    public PlainTable Leaderboard() => new()
    {
        Title = "Leaderboard",
        Caption = "The score is the mean total delay over the cases, so heavy cases weigh most. The ratio is the geometric mean of the cases' ratios to no control, "
            + "in which every case weighs the same. A controller that lacks any run's result has neither.",
        Headers = ["Controller", "Rank", "Total delay (s)", "Reduction (%)", "Ratio to none", "Cases won", "Remarks"],
        Rows =
        [
            .. result.Leaderboard.Select(standing => (string[])
            [
                standing.Controller + (standing.Role == EntrantRole.Tested ? " (tested)" : ""),
                standing.Rank is { } rank ? Invariant($"{rank}") : Absent,
                Text(standing.TotalDelaySeconds, 1),
                standing.Controller == Entrant.None ? "" : Text(standing.ReductionPercent, 1),
                standing.Controller == Entrant.None ? "" : Text(standing.RatioToNone, 2),
                Invariant($"{standing.CasesWon}"),
                Remark(standing.Runs, standing.Flags),
            ]),
        ],
    };

    public PlainTable? Measures()
    {
        var known = BenchmarkMeasure.All.Where(measure => result.Measures.ContainsKey(measure.Name)).ToList();
        List<(string Header, Func<Contest, Against?> Of)> others = [(Entrant.None, contest => contest.None)];
        if (result.BestRival is { } best)
        {
            others.Add(($"Best rival: {best}", contest => contest.BestRival));
        }

        if (result.Measures[SummaryMeasure.TotalDelay].BestRivalOfEachCase is not null && result.Leaderboard.Count(standing => standing.Role == EntrantRole.Rival) > 1)
        {
            others.Add(("Each case's best rival", contest => contest.BestRivalOfEachCase));
        }

        return result.Measures[SummaryMeasure.TotalDelay].Value is null ? null : new PlainTable
        {
            Title = $"All measures of {result.Controller}",
            Caption = $"Means over the cases. A difference is {result.Controller}'s value less that to its left, so below zero is better, except for throughput. "
                + "Risk is the time that human drivers spend at a time to collision (TTC), and harsh braking the time that any vehicle spends beyond 0.3 g, in vehicle-seconds an hour. "
                + "Computing time is by the clock, and depends on the machine and its load.",
            Headers = ["Measure", result.Controller, .. others.SelectMany(other => (string[])[other.Header, "Difference"])],
            Rows = [.. known.Select(measure => Row(measure, result.Measures[measure.Name]))],
        };

        string[] Row(BenchmarkMeasure measure, Contest contest) =>
        [
            measure.Title,
            Text(contest.Value, measure.Decimals),
            .. others.Select(other => other.Of(contest)).SelectMany(against => (string[])[Mean(against?.Value, measure.Decimals), Text(against?.Difference, measure.Decimals)]),
        ];
    }

    public PlainTable Groups() => new()
    {
        Title = "Total delay by group",
        Caption = $"Means over a group's cases, and {result.Controller}'s reduction against the value to its left. The groups overlap. Those by CAV share are the same three-lane road.",
        Headers = ["Group", "--cases", "Cases", $"{result.Controller} (s)", "none (s)", "Reduction (%)", .. IfRivals("Best rival", "Its delay (s)", "Reduction (%)")],
        Rows =
        [
            .. result.Groups.Select(group => (string[])
            [
                group.Title,
                group.Name,
                group.Cases.Count == group.Size ? Invariant($"{group.Size}") : Invariant($"{group.Cases.Count}/{group.Size}"),
                .. Contest(group.TotalDelaySeconds),
            ]),
        ],
    };

    public PlainTable? Losses() => result.Losses.Count == 0 ? null : new()
    {
        Title = $"Every case that {result.Controller} loses",
        Caption = "A case is lost to a controller with less mean total delay in it, or with a result where the tested one has none. "
            + "Of the rivals the best has the row, and the others that are ahead are named.",
        Headers = ["Case", "Lost to", $"{result.Controller} (s)", "The other (s)", "Difference (s)", "Beyond the interval", $"By over {Loss.Margin}", .. IfRivals("Also lost to (* beyond the interval)")],
        Rows =
        [
            .. from loss in result.Losses
               orderby loss.To != Entrant.None
               group loss by (loss.Case, loss.To == Entrant.None) into same
               let ahead = same.OrderBy(loss => loss.TheirDelaySeconds.Mean).ToList()
               select (string[])
               [
                   ahead[0].Case,
                   ahead[0].To,
                   ahead[0].TotalDelaySeconds is { } delay ? Mean(delay, 1) : "no result",
                   Mean(ahead[0].TheirDelaySeconds, 1),
                   Text(ahead[0].DifferenceSeconds, 1),
                   YesOrNo(ahead[0].IsBeyondInterval),
                   YesOrNo(ahead[0].IsBeyondMargin),
                   .. IfRivals(Spelling.List(ahead.Skip(1).Select(loss => loss.To + (loss.IsBeyondInterval == true ? "*" : "")))),
               ],
        ],
    };

    public PlainTable Cases() => new()
    {
        Title = "Total delay in each case (s)",
        Caption = "Means over the seeds, with the controllers in the order of the leaderboard. A value in brackets is from runs with unfinished vehicles, collisions, teleports or lock-up interventions.",
        Headers = ["Case", .. result.Leaderboard.Select(standing => standing.Controller)],
        Rows = [.. result.Cases.Select(each => (string[])[each.Name, .. result.Leaderboard.Select(standing => Cell(each.Controllers[standing.Controller]))])],
    };

    public PlainTable? Remarks()
    {
        List<string[]> rows =
        [
            .. from standing in result.Leaderboard
               from each in result.Cases
               let outcome = each.Controllers[standing.Controller]
               let remark = Remark(outcome.Runs, outcome.Flags)
               where remark.Length > 0
               select (string[])[standing.Controller, each.Name, remark, outcome.Reason ?? ""],
        ];
        return rows.Count == 0 ? null : new PlainTable
        {
            Title = "Flagged runs, and runs without a result",
            Caption = $"Sums over a case's seeds. {BenchmarkFolder.RunsFile} has each run.",
            Headers = ["Controller", "Case", "What happened", "Why there is no result"],
            Rows = rows,
        };
    }

    public PlainTable? Failures() => result.Failures.Count == 0 ? null : new()
    {
        Title = "Failed runs",
        Caption = "The same command again does only the runs that failed or are missing.",
        Headers = ["Case", "Seed", "Reason", "Folder"],
        Rows = [.. result.Failures.Select(failure => (string[])[failure.Case, Invariant($"{failure.Seed}"), failure.Reason, failure.Folder])],
    };

    private static string YesOrNo(bool? answer) => answer switch { true => "yes", false => "no", null => Absent };

    private static string Remark(RunCounts runs, RunFlags flags) => string.Join(
        "; ",
        new[] { runs.Done < runs.Total ? $"runs: {BenchmarkText.WithoutResult(runs)}" : "", BenchmarkText.Flags(flags) }.Where(part => part.Length > 0));

    private static string Cell(CaseOutcome outcome) => outcome switch
    {
        { TotalDelaySeconds: { } delay } => outcome.Flags.Runs > 0 ? $"({delay.Format(1)})" : delay.Format(1),
        _ => WhyNoResult(outcome.Runs),
    };

    private string[] IfRivals(params string[] cells) => HasRivals ? cells : [];

    private string[] Contest(Contest delay) =>
    [
        Text(delay.Value, 1),
        Mean(delay.None?.Value, 1),
        Text(delay.None?.ReductionPercent, 1),
        .. IfRivals(delay.BestRival?.Controller ?? Absent, Mean(delay.BestRival?.Value, 1), Text(delay.BestRival?.ReductionPercent, 1)),
    ];
}
