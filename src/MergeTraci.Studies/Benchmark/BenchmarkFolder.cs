using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A benchmark's folder: gathers the stored runs into the result and its table, and reads the result back.</summary>
internal static class BenchmarkFolder
{
    public const string RunsFile = "benchmark.csv";

    private static readonly ResultFolder Files =
        new("benchmark", BenchmarkResult.FileName, RunFiles.Summary, StudyResult.FileName, CapacityResult.FileName, CalibrationResult.FileName)
        {
            Companions = [RunsFile, DelayLedger.FileOf(EngineKind.Builtin), DelayLedger.FileOf(EngineKind.Sumo)],
        };

    /// <inheritdoc cref="ResultFolder.Claim"/>
    public static void Claim(string folder) => Files.Claim(folder);

    /// <summary>Replaces the folder's result with that of the runs that are stored.</summary>
    /// <exception cref="RunFailedException">None of the runs is.</exception>
    public static BenchmarkResult Gather(BenchmarkStudy study, Sweep sweep) => Disk.Writing(sweep.Folder, () =>
    {
        Claim(sweep.Folder);
        using var update = new FolderUpdate(sweep.Folder, sweep.Cancellation);
        var board = StoredRuns(study, sweep);
        List<string> warnings = [.. study.Warnings, .. Superseded(board, sweep)];

        var (engine, version) = (study.Engine, study.Suite.File.Version);
        var here = DelayLedger.Of(board, engine.Info, ReadLedger(sweep.Folder, engine.Kind, warnings));
        var there = ReadLedger(sweep.Folder, engine.Kind == EngineKind.Sumo ? EngineKind.Builtin : EngineKind.Sumo, warnings);
        var ranks = there?.SuiteVersion == version ? EngineRanks.Of(board, study.Seeds, here, there) : null;
        var result = ResultOf(study, board, sweep.Folder, ranks, warnings);

        WriteRuns(update.Draft(RunsFile), study, board, sweep);
        update.Write(DelayLedger.FileOf(engine.Kind), ResultJson.Write(here));
        update.Write(BenchmarkResult.FileName, ResultJson.Write(result));
        update.RemoveReport();
        update.Commit();
        return result;
    });

    /// <exception cref="InputException">It is missing, damaged, or of a later format.</exception>
    public static BenchmarkResult Read(string folder)
    {
        var path = Path.Combine(folder, BenchmarkResult.FileName);
        var result = ResultJson.Read<BenchmarkResult>(path, ResultJson.Strict);
        var labels = result.Leaderboard.Select(standing => standing?.Controller ?? "").ToList();
        var isWhole = labels.Contains(result.Controller)
            && labels.Contains(Entrant.None)
            && (!result.HasRules || result.Leaderboard.All(standing => standing.Ruling is not null))
            && result is { Seeds.Count: > 0, Cases.Count: > 0 }
            && result.Cases.All(each => labels.TrueForAll(label => each?.Controllers.GetValueOrDefault(label) is not null))
            && result.Cases.Select(each => each.Measures).Append(result.Measures).All(measures => measures.GetValueOrDefault(SummaryMeasure.TotalDelay) is not null);
        return isWhole ? result : throw new InputException($"{path} is damaged: it lacks the total delay of a controller or a case. Give the benchmark command again, with --gather.");
    }

    private static Scoreboard StoredRuns(BenchmarkStudy study, Sweep sweep)
    {
        var runs = new OrderedDictionary<(string, string), IReadOnlyList<FinishedRun>>();
        foreach (var (each, entrant) in study.Cases.SelectMany(each => study.Runners.Select(entrant => (each, entrant))))
        {
            sweep.Cancellation.ThrowIfCancellationRequested();
            var scenario = study.ScenarioOf(each, entrant);
            runs[(each.Name, entrant.Label)] = [.. study.Seeds.Select(seed => sweep.Find(Study.WithSeed(scenario.Copy(), seed)))];
            sweep.Progress("Gathering", runs.Count, study.Cases.Count * study.Runners.Count());
        }

        return new Scoreboard(study.Suite, study.Entrants, runs);
    }

    private static IEnumerable<(string Case, string Controller, FinishedRun Run)> AllRuns(Scoreboard board) =>
        from name in board.Cases
        from label in board.Entrants.Select(entrant => entrant.Label).Concat(board.Referee is null ? [] : [Entrant.Floor])
        from run in board.Runs(name, label)
        select (name, label, run);

    private static IEnumerable<string> Superseded(Scoreboard board, Sweep sweep)
    {
        var superseded = new SupersededRuns();
        foreach (var (_, _, run) in AllRuns(board))
        {
            superseded.Add(sweep.OtherCodeOf(run));
        }

        var cause = superseded.Count > 0 ? superseded.Describe(sweep.Folder) + " " : "";
        return AllRuns(board).All(each => each.Run.Missing)
            ? throw new RunFailedException($"{cause}None of this benchmark's runs is stored in {sweep.Folder}, so it is left as it is. Give the command without --gather to do them.")
            : cause.Length > 0 ? [$"{cause}They count as missing."] : [];
    }

    private static DelayLedger? ReadLedger(string folder, EngineKind engine, List<string> warnings)
    {
        var path = Path.Combine(folder, DelayLedger.FileOf(engine));
        try
        {
            var ledger = File.Exists(path) ? ResultJson.Read<DelayLedger>(path, ResultJson.Strict) : null;
            return ledger?.Delays.ContainsValue(null!) == true ? throw new InputException($"{path} is damaged: a case has no delays.") : ledger?.UpToDate();
        }
        catch (InputException error)
        {
            warnings.Add($"{error.Message} Its delays are left out of the comparison of the engines. A benchmark with --engine {OptionText.NameOf(engine)} writes it anew.");
            return null;
        }
    }

    private static BenchmarkResult ResultOf(BenchmarkStudy study, Scoreboard board, string folder, EngineRanks? ranks, List<string> warnings)
    {
        var suite = study.Suite;
        var scores = new TestedScores(board);
        var runs = AllRuns(board).ToList();
        var failures = runs.Where(each => each.Run.Failed).Select(each =>
            new FailedRun($"{each.Case} under {each.Controller}", each.Run.Scenario.Demand.Seed, each.Run.Reason ?? "", FolderOf(each.Run, folder)!));
        return new BenchmarkResult
        {
            SuiteVersion = suite.File.Version,
            Draw = suite.Draw,
            SuiteCases = suite.Cases.Count,
            Engine = study.Engine.Info,
            Controller = study.Tested.Label,
            Settings = study.Tested.Settings.Skip(1).ToDictionary(setting => setting.Option.Path, setting => OptionText.Format(setting.Value)),
            Seeds = study.Seeds,
            Departures = study.Departures,
            Runs = runs.Aggregate(new RunCounts(), (counts, each) => counts.With(each.Run)),
            ScoreSeconds = board.Referee is null ? null : board.ScoreContest(board.ScoredCases),
            BestRival = board.BestRival(board.ScoredCases),
            Leaderboard = Leaderboard.Of(board),
            Measures = scores.Measures(board.ScoredCases),
            Groups = scores.Groups(),
            ImperfectInformation = scores.ImperfectInformation(),
            Losses = scores.Losses(),
            Cases = scores.Cases(),
            OtherEngine = ranks,
            Failures = [.. failures.Take(StudyResult.MostListed)],
            Warnings = warnings,
        };
    }

    private static void WriteRuns(string path, BenchmarkStudy study, Scoreboard board, Sweep sweep)
    {
        using var csv = new CsvWriter(path, sweep.Csv);
        csv.Row(
        [
            "case", "controller", "engine", "seed", "status", .. BenchmarkMeasure.All.Select(measure => measure.Name),
            "unfinished", "collisions", "teleports", "interventions", "reason", "warnings", "folder",
        ]);
        foreach (var (name, controller, run) in AllRuns(board))
        {
            var summary = run.Summary;
            var flags = summary is null ? null : RunFlags.Of([summary]);
            csv.Row(
            [
                name, controller, study.Engine.Info.Name, run.Scenario.Demand.Seed, run.Status, .. BenchmarkMeasure.All.Select(measure => summary is null ? null : measure.Of(summary)),
                flags?.Unfinished, flags?.Collisions, flags?.Teleports, flags?.Interventions, run.Reason, summary?.Warnings, FolderOf(run, sweep.Folder),
            ]);
        }
    }

    private static string? FolderOf(FinishedRun run, string folder) => run.Folder is null ? null : Path.GetRelativePath(folder, run.Folder).Replace('\\', '/');
}
