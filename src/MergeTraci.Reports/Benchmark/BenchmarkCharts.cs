using MergeTraci.Studies;

namespace MergeTraci.Reports;

/// <summary>The figures of a benchmark. A controller has the same colour in each.</summary>
internal static class BenchmarkCharts
{
    private const int CasesInAPanel = 16;

    public static Figure? Leaderboard(BenchmarkResult result)
    {
        var ranked = result.Leaderboard.Where(standing => standing.Rank is not null).ToList();
        var across = new Axis("") { Categories = [.. ranked.Select(standing => standing.Controller)] };
        return ranked.Count < 2 ? null : new Figure
        {
            Name = "leaderboard",
            Title = "The leaderboard's two scores",
            Caption = "Lower is better. The whiskers are 95% intervals; the ratio's is paired by seed.",
            Columns = 2,
            Panels =
            [
                new Panel("Mean over the cases", across, new Axis("Total delay (s)"), BarsOf(result, ranked, standing => standing.TotalDelaySeconds)),
                new Panel("Geometric mean over the cases", across, new Axis("Ratio to no control"), BarsOf(result, ranked, standing => standing.RatioToNone)),
            ],
        };
    }

    /// <summary>For a suite with a floor: the score, and how the delay is shared between the two roads.</summary>
    public static Figure? Trade(BenchmarkResult result)
    {
        var ranked = result.Leaderboard
            .Where(standing => standing is { Rank: not null, Ruling: { MainlineDelaySeconds: not null, RampDelaySeconds: not null } })
            .ToList();
        var across = new Axis("") { Categories = [.. ranked.Select(standing => standing.Controller)] };
        Layer[] points =
        [
            .. ranked.Select(standing => new Series(
                standing.Controller,
                [standing.Ruling!.RampDelaySeconds!.Mean],
                [standing.Ruling.MainlineDelaySeconds!.Mean],
                SeriesStyle.Points,
                InkOf(result, standing.Controller))),
        ];
        return ranked.Count < 2 ? null : new Figure
        {
            Name = "trade",
            Title = "The score, and the trade between mainline and ramp",
            Caption = "Lower is better, and the whiskers are 95% intervals. A controller to the right of none has moved delay to the ramp.",
            Columns = 2,
            Panels =
            [
                new Panel("Delay above the floor", across, new Axis("Score (s)"), BarsOf(result, ranked, standing => standing.Ruling!.ScoreSeconds)),
                new Panel(
                    "Total delay by road",
                    AxisOf("Ramp vehicles (s)", ruling => ruling.RampDelaySeconds!),
                    AxisOf("Mainline vehicles (s)", ruling => ruling.MainlineDelaySeconds!),
                    points),
            ],
        };

        // With room for the outermost point.
        Axis AxisOf(string label, Func<Ruling, Measured> delay) => new(label, 0, 1 + (1.1 * ranked.Max(standing => delay(standing.Ruling!).Mean)));
    }

    public static Figure? Cases(BenchmarkResult result)
    {
        var controllers = result.Leaderboard.Select(standing => standing.Controller).Where(label => label != Entrant.None).OrderBy(label => label != result.Controller).ToList();
        var ratios = result.Cases.SelectMany(each => controllers.Select(label => Ratio(each, label))).Where(ratio => ratio > 0).ToList();
        if (ratios.Count == 0)
        {
            return null;
        }

        var up = new Axis("Delay over that of none", Math.Min(0.8, ratios.Min() / 1.2), Math.Max(1.25, ratios.Max() * 1.2)) { Logarithmic = true };
        var panelCount = (result.Cases.Count + CasesInAPanel - 1) / CasesInAPanel;
        return new Figure
        {
            Name = "cases",
            Title = "Each case against no control",
            Caption = "A controller's mean total delay over that without control, so below the dashed line is a gain. A case without a result leaves a gap.",
            Aspect = 0.3,
            Panels = [.. result.Cases.Chunk((result.Cases.Count + panelCount - 1) / panelCount).Select(PanelOf)],
        };

        Panel PanelOf(CaseScore[] cases) => new(
            null,
            new Axis("") { Categories = [.. cases.Select(each => each.Name)], IsDivided = true },
            up,
            [new Guide(null, Y: 1), .. controllers.Select((label, turn) => Points(cases, label, turn))]);

        // The controllers stand a little apart, so that equal delays do not hide each other.
        Series Points(CaseScore[] cases, string label, int turn) => new(
            label,
            [.. cases.Select((_, place) => place + (0.7 * (turn - ((controllers.Count - 1) / 2.0)) / Math.Max(controllers.Count, 4)))],
            [.. cases.Select(each => Ratio(each, label))],
            SeriesStyle.Points,
            InkOf(result, label));
    }

    /// <summary>A layer for each controller gives it its own colour, and they take turns in the one place.</summary>
    private static Layer[] BarsOf(BenchmarkResult result, List<Standing> ranked, Func<Standing, Measured?> value)
    {
        return [.. ranked.Select(standing => BarOf(standing) with { StandsAlone = true })];

        Bars BarOf(Standing standing) =>
            Bars.Of(null, [.. ranked.Select(other => other == standing ? value(other) : null)], InkOf(result, standing.Controller));
    }

    private static double Ratio(CaseScore each, string controller) => each.Controllers[Entrant.None].TotalDelaySeconds is { Mean: > 0 } none
        ? (each.Controllers[controller].TotalDelaySeconds?.Mean / none.Mean) ?? double.NaN
        : double.NaN;

    private static Ink InkOf(BenchmarkResult result, string controller) => SeriesInks.Of(controller, result.Cases[0].Controllers.Keys);
}
