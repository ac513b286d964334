using MergeTraci.Studies;
using static System.FormattableString;
using static MergeTraci.Reports.BenchmarkTables;

namespace MergeTraci.Reports;

/// <summary>The tables of a suite that has a floor and rules.</summary>
internal sealed class RulingTables(BenchmarkResult result)
{
    private IEnumerable<string> Controllers => result.Leaderboard.Select(standing => standing.Controller);

    public PlainTable Leaderboard() => new()
    {
        Title = "Leaderboard",
        Caption = "The score is the delay above the floor, as a shifted geometric mean over the cases. A forfeited case counts as no better than no control. "
            + "A controller that caused a collision, or lacks a run's result, has no rank. The last two columns are plain means of the total delay.",
        Headers = ["Controller", "Rank", "Score (s)", "Below none (%)", "Forfeits", "Collisions", "Mainline (s)", "Ramp (s)"],
        Rows =
        [
            .. from standing in result.Leaderboard
               let ruling = standing.Ruling!
               select (string[])
               [
                   standing.Controller + (standing.Role == EntrantRole.Tested ? " (tested)" : ""),
                   standing.Rank is { } rank ? Invariant($"{rank}") : Absent,
                   Text(ruling.ScoreSeconds, 1),
                   standing.Controller == Entrant.None ? "" : Text(ruling.ReductionPercent, 0),
                   Invariant($"{ruling.ForfeitedCases.Count}"),
                   Invariant($"{ruling.CausedCollisions}"),
                   Mean(ruling.MainlineDelaySeconds, 1),
                   Mean(ruling.RampDelaySeconds, 1),
               ],
        ],
    };

    public PlainTable Groups() => new()
    {
        Title = "The score by track and by kind of case (s)",
        Caption = "Each row is a name for --cases. " + string.Join(' ', result.Groups.Select(group => $"{group.Name}: {group.Title}.")),
        Headers = ["Cases", .. Controllers],
        Rows = [.. result.Groups.Select(group => (string[])[GroupName(group), .. Controllers.Select(label => Mean(group.Scores?.GetValueOrDefault(label), 1))])],
    };

    public PlainTable? Leads() => result.BestRival is null ? null : new()
    {
        Title = $"{result.Controller} against the best rival of each group",
        Caption = "The reductions of the score are paired by seed. One below zero is a loss.",
        Headers = ["Cases", $"{result.Controller} (s)", "Below none (%)", "Best rival", "Its score (s)", "Below it (%)"],
        Rows =
        [
            .. from each in result.Groups
               let score = each.ScoreSeconds
               select (string[])
               [
                   GroupName(each),
                   Text(score?.Value, 1),
                   Text(score?.None?.ReductionPercent, 0),
                   score?.BestRival?.Controller ?? Absent,
                   Text(score?.BestRival?.Value, 1),
                   Text(score?.BestRival?.ReductionPercent, 0),
               ],
        ],
    };

    public PlainTable Cases() => new()
    {
        Title = "Delay above the floor in each case (s)",
        Caption = "Means over the seeds. The floor is the total delay on the same road without the ramp's traffic. A value in brackets is that of a forfeited case. "
            + "Cases with * are not part of the score.",
        Headers = ["Case", "Floor", .. Controllers],
        Rows =
        [
            .. result.Cases.Select(each => (string[])
                [each.Name + (each.IsApart ? " *" : ""), Mean(each.FloorSeconds, 1), .. Controllers.Select(label => Cell(each.Controllers[label]))]),
        ],
    };

    public PlainTable? Forfeits()
    {
        List<string[]> rows =
        [
            .. from label in Controllers
               from each in result.Cases
               let reasons = each.Controllers[label].Forfeits
               where reasons.Count > 0
               select (string[])[label, each.Name, string.Join(' ', reasons)],
        ];
        return rows.Count == 0 ? null : new PlainTable { Title = "Forfeited cases", Headers = ["Controller", "Case", "Why"], Rows = rows };
    }

    public PlainTable Sites() => new()
    {
        Title = Invariant($"The cases of draw {result.Draw}"),
        Caption = Invariant($"A load is a share of the capacity. To watch a case: mergetraci run --case NAME --draw {result.Draw} --controller NAME."),
        Headers = ["Case", "What was drawn"],
        Rows = [.. result.Cases.Select(each => (string[])[each.Name, each.Description ?? ""])],
    };

    private static string GroupName(GroupScore group) => group.Cases.Count == group.Size ? group.Name : Invariant($"{group.Name} ({group.Cases.Count} of {group.Size})");

    private static string Cell(CaseOutcome outcome) => outcome switch
    {
        { AboveFloorSeconds: null } => WhyNoResult(outcome.Runs),
        { Forfeits.Count: > 0 } => $"({Mean(outcome.AboveFloorSeconds, 1)})",
        _ => Mean(outcome.AboveFloorSeconds, 1),
    };
}
