using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The tables of a study's report, with a row a case. One that would have no row is null.</summary>
internal sealed class StudyPageTables(StudyResult study)
{
    private readonly IReadOnlyList<string> _columns = study.VaryingColumns();

    public PlainTable? Delays() => Table(
        "Delays", "Means over the seeds ± half the 95% interval. Where some seeds lack a measure, the number that have it is in brackets. N/A: the controller has no plan for the case.", study.Cases,
        [
            ("Seeds", each => Invariant($"{each.Runs.Done}")),
            .. StudyReport.Delays.Select(delay => Mean($"{delay.Name} (s)", delay.Measure)),
            Mean("Throughput (veh/h)", "throughputVehPerHour", 0),
            Mean("Fuel (l)", "fuelLitres"),
        ]);

    public PlainTable? Reductions() => Table(
        "Differences from the baseline",
        $"Each case against {study.Baseline}, paired by seed. A negative difference and a positive reduction both mean less delay. A reduction has no interval where the baseline's own reaches zero.",
        study.Cases.Where(each => each.Measures.Values.Any(measure => measure.Difference is not null)),
        [
            Cell("Overall difference (s)", SummaryMeasure.OverallDelay, measure => measure.Difference, 1),
            Cell("Total difference (s)", SummaryMeasure.TotalDelay, measure => measure.Difference, 1),
            .. StudyReport.Delays.Select(delay => Cell($"{delay.Name} reduction (%)", delay.Measure, measure => measure.ReductionPercent, 1)),
            ("Caveat", each => each.DelayCaveat ?? ""),
        ]);

    public PlainTable? Safety() => Table(
        "Safety",
        "Counts are sums over the seeds, and the standstill is a mean.",
        study.Cases.Where(each => each.Runs.Done > 0),
        [
            Sum("Collisions", each => each.Total("safety.collisions")),
            Sum("Teleports", each => each.Total("safety.teleports")),
            Sum("Interventions", each => each.Total("safety.interventions")),
            Sum("Failed cycles", each => each.Total("cycles.failed")),
            Sum("Never entered", each => each.Total("vehicles.demanded") - each.Total("vehicles.inserted")),
            Mean("Longest standstill (s)", "safety.longestStandstillSeconds"),
        ]);

    public PlainTable? Tet() => Risk(
        "Time exposed to a short time to collision (TET)",
        "with a time to collision of 2 to 5 s (low risk) or up to 2 s (high risk)",
        [("low", "tetLowSeconds"), ("high", "tetHighSeconds")]);

    public PlainTable? Mdrac() => Risk(
        "Braking needed to avoid a crash (MDRAC)",
        "needing to brake at 1.7 to 3.4 m/s² (low risk) or harder (high risk) after a reaction time of 1 s, or with less than that time left (critical)",
        [("low", "mdracLowSeconds"), ("high", "mdracHighSeconds"), ("critical", "mdracCriticalSeconds")]);

    public PlainTable? OwnMeasures() => Table(
        "The controllers' own measures",
        "As the controllers reported them: means over the seeds, and differences from a baseline that reports the same measure, paired by seed.",
        study.Cases.Where(each => each.Measures.Keys.Any(IsOwn)),
        [.. study.Cases.SelectMany(each => each.Measures.Keys).Where(IsOwn).Distinct().SelectMany(OwnColumns)]);

    public PlainTable? Remarks() => Table(
        "Remarks by case", $"Why runs have no result, and the first warning of each kind. {StudyTables.RunsFile} has every run's.",
        study.Cases.Where(each => each.Reason is not null || each.Warnings.Count > 0),
        [("Remarks", each => string.Join(' ', each.Warnings.Prepend(each.Reason)).Trim())]);

    public PlainTable? Failures() => study.Failures.Count == 0 ? null : new()
    {
        Title = "Failed runs",
        Caption = study.Runs.Failed > study.Failures.Count ? Invariant($"The first {study.Failures.Count} of {study.Runs.Failed}.") : null,
        Headers = ["Case", "Seed", "Reason", "Folder"],
        Rows = [.. study.Failures.Select(failure => (string[])[failure.Case, Invariant($"{failure.Seed}"), failure.Reason, failure.Folder])],
    };

    private static bool IsOwn(string measure) => measure.StartsWith(SummaryMeasure.OwnPrefix, StringComparison.Ordinal);

    private static (string, Func<CaseResult, string>) Sum(string header, Func<CaseResult, long> count) => (header, each => Invariant($"{count(each)}"));

    private static (string, Func<CaseResult, string>) Mean(string header, string measure, int decimals = 1) => Cell(header, measure, result => result.Value, decimals);

    private static (string, Func<CaseResult, string>) Cell(string header, string measure, Func<MeasureResult, Measured?> part, int decimals) => (header, each =>
        each.Measures.GetValueOrDefault(measure) is { } result && part(result) is { } value ? value.Format(decimals) + Fewer(value, each) : each.Runs.Infeasible == each.Runs.Total ? Compared.Absent : "-");

    private static string Fewer(Measured value, CaseResult each) => value.Count < each.Runs.Done ? Invariant($" ({value.Count})") : "";

    /// <summary>The greatest mean gets four digits, whatever its unit.</summary>
    private IEnumerable<(string, Func<CaseResult, string>)> OwnColumns(string measure)
    {
        var results = study.Cases.Select(each => each.Measures.GetValueOrDefault(measure)).OfType<MeasureResult>().ToList();
        var greatest = results.Max(result => Math.Abs(result.Value.Mean));
        var decimals = greatest > 0 ? Math.Clamp(3 - (int)Math.Floor(Math.Log10(greatest)), 0, 12) : 0;
        var name = measure[SummaryMeasure.OwnPrefix.Length..];
        yield return Mean(name, measure, decimals);
        if (results.Exists(result => result.Difference is not null))
        {
            yield return Cell($"{name}, difference", measure, result => result.Difference, decimals);
        }
    }

    private PlainTable? Risk(string title, string state, (string Name, string Key)[] levels) => Table(
        $"{title}, in {RiskText.Unit}",
        $"The time that human followers spent {state}. On the ramp it includes drivers who roll up to a queue.",
        study.Cases.Where(each => each.Runs.Done > 0),
        [
            .. levels.Select(level => Mean($"Mainline, {level.Name}", "safety.mainline." + level.Key)),
            .. levels.Select(level => ($"Ramp, {level.Name}", (Func<CaseResult, string>)(each => RampRisk.In(each, level.Key)?.Format(1) ?? "-"))),
        ]);

    private PlainTable? Table(string title, string caption, IEnumerable<CaseResult> cases, (string Header, Func<CaseResult, string> Text)[] values)
    {
        (string Header, Func<CaseResult, string> Text)[] columns =
        [
            .. CaseColumn.Of(study).Select(column => (ColumnNames.WithUnit(column.Header), column.Text)),
            .. study.Engines.Skip(1).Take(1).Select(_ => ("Engine", (Func<CaseResult, string>)(each => each.Engine))),
            ("Controller", each => each.Controller),
            .. values,
        ];

        // Cases that differ only in their controller, or in its own options, stand together.
        var shared = _columns.Where(column => study.Cases.All(each => each.Options.GetValueOrDefault(column, "").Length > 0)).ToList();
        var together = cases.GroupBy(each => string.Join('\n', shared.Select(column => each.Options[column]))).SelectMany(same => same);
        List<IReadOnlyList<string>> rows = [.. together.Select(each => Array.ConvertAll(columns, column => column.Text(each)))];
        return rows.Count == 0 ? null : new PlainTable { Title = title, Caption = caption, Headers = [.. columns.Select(column => column.Header)], Rows = rows };
    }
}
