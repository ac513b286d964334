using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Gathers a study's stored runs into runs.csv, comparison.csv and comparison.json, holding one run at a time.</summary>
internal sealed class StudyTables
{
    public const string RunsFile = "runs.csv";
    public const string ComparisonFile = "comparison.csv";

    private readonly Study _study;
    private readonly Sweep _sweep;
    private readonly string? _baseline;
    private readonly SummaryMeasure[] _ownMeasures;
    private readonly List<CaseResult> _cases = [];
    private readonly List<FailedRun> _failures = [];
    private readonly SupersededRuns _superseded = new();
    private RunCounts _counts = new();

    private StudyTables(Study study, Sweep sweep)
    {
        (_study, _sweep) = (study, sweep);
        _ownMeasures = [.. OwnMeasureNames().Distinct().Order(StringComparer.Ordinal).Select(SummaryMeasure.Own)];
        _baseline = study.Baseline.Count == 0
            ? null
            : Spelling.List(study.Baseline
                .Where(setting => setting.Value is not string command || !ControllerLabel.NamesPythonObject(command))
                .Select(setting => setting.Option == OptionTree.Controller ? BaselineName(study) : $"{setting.Option.Path}={OptionText.Format(setting.Value)}"));
    }

    private IEnumerable<SummaryMeasure> Measures => SummaryMeasure.All.Concat(_ownMeasures);

    /// <summary>Makes sure, before any run, that the tables will overwrite nothing of the user's.</summary>
    public static void Claim(string folder) => OutputFolder.Claim(folder, "study", RunsFile, ComparisonFile, StudyResult.FileName, RunFiles.Report, RunFiles.Figures);

    /// <summary>Replaces the folder's tables, together or not at all.</summary>
    /// <param name="study">What to gather.</param>
    /// <param name="sweep">Where its runs are stored.</param>
    /// <param name="alongside">Adds further files that belong to the same result.</param>
    public static StudyResult Write(Study study, Sweep sweep, Action<StudyResult, FolderUpdate>? alongside = null) => Disk.Writing(sweep.Folder, () =>
    {
        Claim(sweep.Folder);
        using var update = new FolderUpdate(sweep.Folder, sweep.Cancellation);
        var tables = new StudyTables(study, sweep);
        tables.Gather(update.Draft(RunsFile), update.Draft(ComparisonFile));
        if (tables._superseded.Count > 0 && tables._counts.Missing == tables._counts.Total)
        {
            throw new RunFailedException(
                $"{tables._superseded.Describe(sweep.Folder)} This code has stored none, so the tables are left as they are. Give the command without --gather to run them again.");
        }

        var result = tables.Result();
        alongside?.Invoke(result, update);
        update.Write(StudyResult.FileName, ResultJson.Write(result));

        // An earlier report would no longer show these numbers.
        update.RemoveReport();
        update.Commit();
        return result;
    });

    /// <summary>Several where the baseline is each case's own program.</summary>
    private static string BaselineName(Study study) =>
        string.Join(" or ", study.Cases.Take(StudyResult.MostListed).Select(each => ControllerLabel.Of(each.With(study.Baseline).Draft.Build())).Distinct());

    private static object?[] WithBounds(Measured? value) => [value?.Mean, value?.Mean - value?.HalfWidth, value?.Mean + value?.HalfWidth];

    /// <summary>The header must name them before the first row is written. No shipped controller reports any.</summary>
    private IEnumerable<string> OwnMeasureNames() =>
        from each in _study.Cases
        let scenario = each.Draft.Build()
        where ControllerCatalog.Find(scenario.Controller.Name) is null
        from seed in _study.Seeds
        from name in _sweep.Find(Study.WithSeed(scenario, seed)).Summary?.ControllerMeasures?.Keys ?? []
        select name;

    private void Gather(string runsPath, string comparisonPath)
    {
        using CsvWriter runs = new(runsPath, _sweep.Csv), comparison = new(comparisonPath, _sweep.Csv);
        var names = _study.Columns.Names;
        runs.Row(
        [
            .. names, "controller", "engine", "engineVersion", "seed", "status", .. Measures.Select(measure => measure.Name),
            "controllerParameters", "reason", "warnings", "folder", "timing.wallSeconds",
        ]);
        comparison.Row(
        [
            .. names, "controller", "engine", "engineVersion", "status", "measure", "seeds", "mean", "meanLow", "meanHigh",
            "baseline", "pairs", "difference", "differenceLow", "differenceHigh", "reductionPercent", "reductionPercentLow", "reductionPercentHigh", "caveat",
        ]);
        foreach (var each in _study.Cases)
        {
            var draft = each.Draft;
            var scenario = draft.Build();
            var (values, engine) = (_study.Columns.Values(scenario, draft), ChosenEngine.For(scenario).Info);
            object?[] labels = [.. values, ControllerLabel.Of(scenario), engine.Name, engine.Version];
            var options = names.Zip(values).ToDictionary(pair => pair.First, pair => OptionText.Format(pair.Second));

            var result = GatherRuns(scenario, _study.BaselineOf(each), labels, runs).Result(options, ControllerLabel.Of(scenario), engine.Name);
            WriteComparison(result, labels, comparison);
            if (_cases.Count < StudyResult.MostCases)
            {
                _cases.Add(result);
            }
        }
    }

    private CaseTally GatherRuns(Scenario scenario, Scenario? baseline, object?[] labels, CsvWriter csv)
    {
        var tally = new CaseTally(Measures);
        foreach (var seed in _study.Seeds)
        {
            _sweep.Cancellation.ThrowIfCancellationRequested();
            var run = _sweep.Find(Study.WithSeed(scenario, seed));
            var (summary, folder) = (run.Summary, run.Folder is null ? null : Path.GetRelativePath(_sweep.Folder, run.Folder).Replace('\\', '/'));
            tally.Add(run, summary is null || baseline is null ? null : _sweep.Find(Study.WithSeed(baseline, seed)).Summary);
            csv.Row(
            [
                .. labels, seed, run.Status, .. Measures.Select(measure => summary is null ? null : measure.Of(summary)),
                summary?.ControllerParameters?.Select(each => $"{each.Key}={each.Value}").ToList(), run.Reason, summary?.Warnings, folder, summary is null ? null : Math.Round(summary.Timing.WallSeconds, 4),
            ]);
            if (run.Failed && _failures.Count < StudyResult.MostListed)
            {
                _failures.Add(new FailedRun(Spelling.List(labels[..^2].OfType<object>().Select(OptionText.Format)), seed, run.Reason ?? "", folder!));
            }

            _counts = _counts.With(run);
            _superseded.Add(_sweep.OtherCodeOf(run));
            _sweep.Progress("Gathering", _counts.Total, _study.Count);
        }

        return tally;
    }

    private void WriteComparison(CaseResult result, object?[] labels, CsvWriter csv)
    {
        var runs = result.Runs;
        var status = runs.Done == runs.Total ? "done" : runs.Done > 0 ? "partial" : runs.Failed > 0 ? "failed" : runs.Missing > 0 ? "missing" : "N/A";
        foreach (var measure in Measures)
        {
            var found = result.Measures.GetValueOrDefault(measure.Name);
            csv.Row(
            [
                .. labels, status, measure.Name, found?.Value.Count ?? 0, .. WithBounds(found?.Value),
                found?.Difference is null ? null : _baseline, found?.Difference?.Count, .. WithBounds(found?.Difference), .. WithBounds(found?.ReductionPercent),
                measure.CountsFinishersOnly ? result.DelayCaveat : null,
            ]);
        }
    }

    private StudyResult Result() => new()
    {
        Name = _study.Name,
        Engines = [.. _study.Engines.Select(engine => engine.Info).Distinct()],
        SeedCount = _study.Seeds.Count,
        Seeds = [.. _study.Seeds.Take(StudyResult.MostListed)],
        Baseline = _baseline,
        Runs = _counts,
        Warnings = _superseded.Count == 0 ? _study.Warnings : [.. _study.Warnings, $"{_superseded.Describe(_sweep.Folder)} They count as missing."],
        Failures = _failures,
        CaseCount = _study.Cases.Count,
        Cases = _cases,
    };
}
