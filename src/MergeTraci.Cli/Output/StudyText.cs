using MergeTraci.Reports;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

/// <summary>A study's result for people to read.</summary>
internal static class StudyText
{
    private const int MostRows = 200;
    private const string ParameterPrefix = OwnParameters.Path + ".";

    private static readonly (string Header, string Measure)[] SectionDelays =
    [
        ("overall delay (s)", SummaryMeasure.OverallDelay),
        ("mainline delay (s)", SummaryMeasure.MainlineDelay),
        ("ramp delay (s)", SummaryMeasure.RampDelay),
    ];

    public static void Print(StudyResult study)
    {
        var (columns, runs) = (CaseColumn.Of(study), study.Runs);
        var cases = study.Cases.Take(MostRows).ToList();
        string[] engine = study.Engines.Count > 1 ? ["engine"] : [];
        var caveats = cases.Select(each => each.DelayCaveat).OfType<string>().Distinct().ToList();
        string[] keys = [.. columns.Select(column => column.Header.Replace(ParameterPrefix, "", StringComparison.Ordinal)), .. engine, "controller"];
        Terminal.Lines(StudyVerdict.Of(study));
        Terminal.Line();
        Terminal.Table(
            [.. keys, "total delay (s)", "cut (%)", .. SectionDelays.Select(delay => delay.Header), "remarks"],
            cases.Select(each => (IEnumerable<string>)
            [
                .. columns.Select(column => column.Text(each)),
                .. engine.Select(_ => each.Engine),
                each.Controller,
                Delay(each, SummaryMeasure.TotalDelay),
                Cut(each)?.Format(0) ?? "",
                .. SectionDelays.Select(delay => Delay(each, delay.Measure)),
                (Remarks(each) + (each.DelayCaveat is { } caveat ? $" [{caveats.IndexOf(caveat) + 1}]" : "")).TrimStart(),
            ]),
            keyColumns: keys.Length);
        Terminal.Line();
        var engines = Spelling.List(study.Engines.Select(each => $"{each.Name} {each.Version}"));
        var against = study.Baseline is null ? "" : $" A cut is in total delay, against {study.Baseline} with the same seeds.";
        Terminal.Line($"{study.Name} on {engines}: means of {study.SeedCount} seeds with 95% intervals.{against}");
        foreach (var (index, caveat) in caveats.Index())
        {
            Terminal.Line($"[{index + 1}] {caveat}");
        }

        if (cases.Exists(each => Cut(each) is { HalfWidth: null }))
        {
            Terminal.Line("A cut without an interval needs more seeds: its baseline's interval is missing or reaches zero.");
        }

        if (study.CaseCount > MostRows)
        {
            Terminal.Line($"These are the first {MostRows} of {study.CaseCount} cases. {StudyTables.ComparisonFile} has them all.");
        }

        if (cases.Exists(each => Remarks(each).Length > 0) || runs.Done < runs.Total)
        {
            var lacking = runs.Done < runs.Total ? $"Of {runs.Total} runs: {BenchmarkText.WithoutResult(runs)}. " : "";
            Terminal.Line($"{lacking}{StudyTables.RunsFile} has each run's warnings or reason, and its folder.");
        }
    }

    public static void Warn(StudyResult study, Action<string> warn)
    {
        foreach (var warning in study.Warnings)
        {
            warn(warning);
        }

        if (study.Runs.Failed + study.Runs.Missing is > 0 and var lacking)
        {
            warn($"{lacking} of {study.Runs.Total} runs have no result, and the means leave them out. The same sweep again does only those.");
        }
    }

    private static Measured? Cut(CaseResult each) => each.Measures.GetValueOrDefault(SummaryMeasure.TotalDelay)?.ReductionPercent;

    private static string Delay(CaseResult each, string measure) =>
        each.Measures.GetValueOrDefault(measure)?.Value.Format(1) ?? (each.Runs.Infeasible == each.Runs.Total ? "N/A" : Figures.None);

    private static string Remarks(CaseResult each) => Spelling.List(
        new (int Count, string What)[] { (each.RunsWithWarnings, "warned"), (each.Runs.Done > 0 ? each.Runs.Infeasible : 0, "N/A"), (each.Runs.Failed, "failed"), (each.Runs.Missing, "missing") }
            .Where(remark => remark.Count > 0)
            .Select(remark => $"{remark.Count} {remark.What}"));
}
