using MergeTraci.Studies;

namespace MergeTraci.Cli;

/// <summary>A study's result for people to read.</summary>
internal static class StudyText
{
    private const int MostRows = 200;
    private const int MostFailures = 10;

    public static void Print(StudyResult study)
    {
        var (columns, runs) = (CaseColumn.Of(study), study.Runs);
        string[] engine = study.Engines.Count > 1 ? ["engine"] : [];
        (string Header, string Measure)[] cuts = study.Baseline is null ? [] : [("overall cut (%)", SummaryMeasure.OverallDelay), ("total cut (%)", SummaryMeasure.TotalDelay)];
        var caveats = study.Cases.Take(MostRows).Select(each => each.DelayCaveat).OfType<string>().Distinct().ToList();
        Terminal.Line($"{study.Name} on {Spelling.List(study.Engines.Select(each => $"{each.Name} {each.Version}"))}: delays in seconds, as means of {study.SeedCount} seeds with 95% intervals");
        if (study.Baseline is not null)
        {
            Terminal.Line($"The cuts are against {study.Baseline} with the same seeds.");
        }

        Terminal.Table(
            [.. columns.Select(column => column.Header), .. engine, "controller", "overall", "mainline delay", "ramp delay", "total", .. cuts.Select(cut => cut.Header), "remarks"],
            study.Cases.Take(MostRows).Select(each => (IEnumerable<string>)
            [
                .. columns.Select(column => column.Text(each)),
                .. engine.Select(_ => each.Engine),
                each.Controller,
                .. new[] { SummaryMeasure.OverallDelay, SummaryMeasure.MainlineDelay, SummaryMeasure.RampDelay, SummaryMeasure.TotalDelay }
                    .Select(name => each.Measures.GetValueOrDefault(name)?.Value.Format(1) ?? (each.Runs.Infeasible == each.Runs.Total ? "N/A" : Figures.None)),
                .. cuts.Select(cut => each.Measures.GetValueOrDefault(cut.Measure)?.ReductionPercent?.Format(1) ?? ""),
                Remarks(each) + (each.DelayCaveat is { } caveat ? $" [{caveats.IndexOf(caveat) + 1}]" : ""),
            ]),
            textColumns: columns.Count + engine.Length + 1);
        foreach (var (index, caveat) in caveats.Index())
        {
            Terminal.Line($"[{index + 1}] {caveat}");
        }

        if (study.Cases.Take(MostRows).Any(each => cuts.Any(cut => each.Measures.GetValueOrDefault(cut.Measure)?.ReductionPercent is { HalfWidth: null })))
        {
            Terminal.Line("A cut without an interval needs more seeds: its baseline's interval is missing or reaches zero.");
        }

        if (study.CaseCount > MostRows)
        {
            Terminal.Line($"These are the first {MostRows} of {study.CaseCount} cases. {StudyTables.ComparisonFile} has them all.");
        }

        Terminal.Line($"{runs.Total} runs: {runs.Done} done, {runs.Infeasible} without a plan (N/A), {runs.Failed} failed, {runs.Missing} missing. {StudyTables.RunsFile} has each one's warnings or reason.");
    }

    public static void Warn(StudyResult study, Action<string> warn)
    {
        foreach (var warning in study.Warnings)
        {
            warn(warning);
        }

        foreach (var failure in study.Failures.Take(MostFailures))
        {
            warn($"Failed: {failure.Case}, seed {failure.Seed}. {failure.Reason} Its files are in {failure.Folder}.");
        }

        if (study.Runs.Failed + study.Runs.Missing is > 0 and var lacking)
        {
            warn($"{lacking} of {study.Runs.Total} runs have no result, and the means leave them out. The same sweep again does only those.");
        }
    }

    private static string Remarks(CaseResult each) => Spelling.List(
        new (int Count, string What)[] { (each.RunsWithWarnings, "warned"), (each.Runs.Done > 0 ? each.Runs.Infeasible : 0, "N/A"), (each.Runs.Failed, "failed"), (each.Runs.Missing, "missing") }
            .Where(remark => remark.Count > 0)
            .Select(remark => $"{remark.Count} {remark.What}"));
}
