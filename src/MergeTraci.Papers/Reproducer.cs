using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Papers;

/// <summary>Reproduces papers as a user asked. Each paper's result goes into a folder of its own under <see cref="Root"/>.</summary>
internal sealed record Reproducer(string Root)
{
    private const int MostFailures = 5;

    /// <summary>Applied to every shipped scenario that a reproduction starts from.</summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];

    public bool Quick { get; init; }

    /// <summary>Whether the same settings go to other papers too.</summary>
    public bool IsOneOfSeveral { get; init; }

    public int? SeedCount { get; init; }

    public double? DurationSeconds { get; init; }

    public int Jobs { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    public Action<string, double, double> Progress { get; init; } = (_, _, _) => { };

    public ChosenEngine Engine => ChosenEngine.For(new ScenarioDraft(new Scenario()).With(Settings).Build());

    private IEnumerable<string> Changes => Settings.Where(setting => !setting.Option.IsIncidental && setting.Option != OptionTree.Value("engine"))
        .Select(setting => $"{setting.Option.Path}={OptionText.Format(setting.Value)}");

    public string FolderOf(Paper paper) => Path.Combine(Root, paper.Key);

    /// <summary>Computes and stores the result. <paramref name="run"/> answers for the runs that the paper needs.</summary>
    public ReproductionResult Reproduce(Paper paper, Func<IReadOnlyList<WantedRun>, IReadOnlyList<FinishedRun>> run)
    {
        var (folder, engine, runs) = (FolderOf(paper), paper.UsesEngine ? Engine : null, new List<FinishedRun>());
        OutputFolder.Claim(folder, ReproductionResult.Kind, ReproductionResult.FileName, ReproductionResult.MarkdownFileName, ReproductionResult.CsvFileName, RunFiles.Report, RunFiles.Figures);
        var context = new ReproductionContext
        {
            Folder = folder,
            Engine = engine?.Kind ?? EngineKind.Builtin,
            Quick = Quick,
            SeedCount = SeedCount,
            DurationSeconds = DurationSeconds,
            Jobs = Jobs,
            Cancellation = Cancellation,
            Progress = (what, done, total) => Progress(what, done, total),
            Shipped = name => ScenarioDraft.Shipped(name).With(Settings).Build(),
            Run = wanted =>
            {
                var finished = run(wanted);
                runs.AddRange(finished);
                return finished;
            },
        };
        var findings = paper.Create().Run(context);

        var used = runs.Count > 0 ? engine?.Info : null;
        var result = new ReproductionResult
        {
            Paper = paper.Key,
            Title = paper.Title,
            Citation = paper.Citation,
            Command = CommandFor(paper, used),
            Engine = used,
            FailedRuns = runs.Count(each => each.Failed || each.Missing),
            Findings = findings with { Warnings = [.. Caveats(runs), .. UnusedSettings(context, runs), .. findings.Warnings, .. CaseWarnings.Of(ByController(runs))] },
        };
        result.Write(folder, Cancellation);
        return result;
    }

    private static IEnumerable<CaseResult> ByController(List<FinishedRun> runs) => runs.GroupBy(run => run.Scenario.Controller.Name).Select(same =>
    {
        var tally = new CaseTally(SummaryMeasure.All);
        foreach (var run in same)
        {
            tally.Add(run, null);
        }

        return tally.Result(new Dictionary<string, string>(), same.Key, "");
    });

    private IReadOnlyList<string> UnusedSettings(ReproductionContext context, List<FinishedRun> runs)
    {
        var options = Settings.Select(setting => setting.Option).Distinct().ToList();
        if (runs.Count == 0)
        {
            string[] names = [.. options.Select(option => option.Path), .. context.UnreadFlags];
            return names.Length == 0 || IsOneOfSeveral ? [] : [$"This paper has a model of its own, on which these have no effect: {Spelling.List(names)}."];
        }

        var unused = new UnusedOptions();
        runs.ForEach(run => unused.Add(new Circumstances(run.Scenario, Engine.Kind, recorded: run.Recording is not null), options));
        return unused.Warnings;
    }

    private IEnumerable<string> Caveats(List<FinishedRun> runs)
    {
        if (Quick)
        {
            yield return "This is the quick form, with fewer and shorter experiments than the paper's. Do not quote its numbers.";
        }

        if (runs.Count > 0 && Changes.Any())
        {
            yield return $"These settings are not the paper's, and hold wherever its experiment does not set them itself: {Spelling.List(Changes)}.";
        }

        var lacking = runs.Where(run => run.Failed || run.Missing).ToList();
        if (lacking.Count > 0)
        {
            yield return Invariant($"{lacking.Count} of {runs.Count} runs have no result, and the means leave them out. The same command again does only those.");
        }

        foreach (var (scenario, reason) in lacking.Where(run => run.Failed).Take(MostFailures).Select(run => (run.Scenario, run.Reason)))
        {
            var demand = scenario.Demand;
            yield return Invariant($"Failed: {scenario.Controller.Name} at {demand.MainlineVehPerHour}-{demand.RampVehPerHour}-{demand.CavShare}, seed {demand.Seed}. {reason}");
        }
    }

    private string CommandFor(Paper paper, EngineInfo? engine)
    {
        string?[] words =
        [
            "mergetraci reproduce", paper.Key, engine is null ? null : $"--engine {engine.Name}", Quick ? "--quick" : null,
            SeedCount is null ? null : Invariant($"--seeds {SeedCount}"), DurationSeconds is null ? null : Invariant($"--duration {DurationSeconds}"),
            .. Changes.Where(_ => engine is not null).Select(change => $"--set {change}"),
        ];
        return string.Join(' ', words.OfType<string>());
    }
}
