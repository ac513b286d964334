using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The report of a study, from its stored statistics alone, so its cost does not grow with the number of runs.</summary>
internal static class StudyReport
{
    /// <summary>The delays that the tables and figures show.</summary>
    public static IReadOnlyList<(string Measure, string Name)> Delays { get; } =
        [(SummaryMeasure.OverallDelay, "Overall"), (SummaryMeasure.MainlineDelay, "Mainline"), (SummaryMeasure.RampDelay, "Ramp"), (SummaryMeasure.TotalDelay, "Total")];

    public static Page Of(StudyResult study)
    {
        var (tables, charts) = (new StudyPageTables(study), new StudyCharts(study));
        Exhibit?[] exhibits =
        [
            .. ParameterCharts.Of(study), charts.Delays(), tables.Delays(), charts.Reductions(), tables.Reductions(),
            tables.Safety(), tables.Tet(), tables.Mdrac(), tables.OwnMeasures(), tables.Remarks(), tables.Failures(),
        ];
        var findings = new Findings
        {
            Headlines = [.. Headlines(study)],
            Warnings = [.. Warnings(study)],
            Setup = [.. Setup(study)],
            Exhibits = [.. exhibits.OfType<Exhibit>()],
            Notes =
            [
                "Overall, mainline and ramp delay count only vehicles that passed the whole measured section. Total delay counts every vehicle that was due, with its wait to enter, so holding traffic back cannot lower it.",
                "An interval covers the spread between seeds only. With one seed there is none.",
            ],
        };
        return new Page(study.Name, "A MergeTraci study", findings) { Files = [StudyTables.RunsFile, StudyTables.ComparisonFile, StudyResult.FileName] };
    }

    private static IEnumerable<string> Headlines(StudyResult study)
    {
        var runs = study.Runs;
        var tally = Invariant($"{runs.Done} done, {runs.Infeasible} without a plan (N/A), {runs.Failed} failed, {runs.Missing} missing");
        return StudyVerdict.Of(study).Append(Invariant($"{study.CaseCount} cases in {runs.Total} runs: {tally}."));
    }

    private static IEnumerable<string> Warnings(StudyResult study)
    {
        if (study.Runs.Failed + study.Runs.Missing is > 0 and var lacking)
        {
            yield return Invariant($"{lacking} of {study.Runs.Total} runs have no result, and the means leave them out.");
        }

        if (study.CaseCount > study.Cases.Count)
        {
            yield return Invariant($"This page covers the first {study.Cases.Count} of {study.CaseCount} cases. {StudyTables.ComparisonFile} has them all.");
        }

        foreach (var warning in study.Warnings.Concat(CaseWarnings.Of(study.Cases)))
        {
            yield return warning;
        }
    }

    private static IEnumerable<Fact> Setup(StudyResult study)
    {
        var seeds = study.Seeds;
        var listed = seeds.Count > 5 && seeds.Count == study.SeedCount && seeds.SequenceEqual(Enumerable.Range(seeds[0], seeds.Count))
            ? Invariant($"{seeds[0]} to {seeds[^1]}")
            : string.Join(", ", seeds.Select(seed => Invariant($"{seed}"))) + (study.SeedCount > seeds.Count ? Invariant($" and {study.SeedCount - seeds.Count} more") : "");
        var steady = study.Cases.Take(1).SelectMany(each => each.Options).ExceptBy(study.VaryingColumns(), option => option.Key).Where(option => option.Value.Length > 0).ToList();
        return
        [
            new("Engine", Spelling.List(study.Engines.Select(engine => $"{engine.Name} {engine.Version}"))),
            new("MergeTraci", study.ProductVersion),
            new("Seeds", listed),
            new("Baseline", study.Baseline is null ? "No case is compared with another." : $"{study.Baseline}, with the same seeds and otherwise the same options"),
            .. steady.Select(option => new Fact(ColumnNames.WithUnit(option.Key), option.Value)),
        ];
    }
}
