using System.Collections.Concurrent;
using MergeTraci.Core;
using MergeTraci.Studies.Recordings;
using Polly;

namespace MergeTraci.Studies;

/// <summary>How many of a shard's runs there are, how many this process did, and how many of those failed.</summary>
internal sealed record SweepTally(int Runs, int Executed, int Failed);

/// <summary>Does the runs that a results folder lacks. The list of runs may be lazy: it is read by index, and nothing is kept.</summary>
internal sealed class Sweep(string folder)
{
    private const int Retries = 2;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<string, bool> _causesTold = new();
    private readonly RunStore _store = new(folder);

    public string Folder => folder;

    public int Jobs { get; init; } = Environment.ProcessorCount;

    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Whether a run that succeeds keeps SUMO's inputs and log, which are most of its files and bytes.</summary>
    public bool KeepsSumoFiles { get; init; } = true;

    /// <summary>Of the tables that are gathered, and of the runs that are done now. It is no part of a run's key.</summary>
    public CsvStyle Csv { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told (what, done, total), from any thread.</summary>
    public Action<string, double, double> Progress { get; init; } = (_, _, _) => { };

    /// <summary>Told of damaged folders, runs of other code, retries and the first failure of each cause, from any thread.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Makes the folder ready, or refuses it.</summary>
    public void Open() => _store.Open();

    /// <summary>Does what is missing and answers for every run, in order. Other shards' runs may still be <see cref="FinishedRun.Missing"/>.</summary>
    public IReadOnlyList<FinishedRun> Run(IReadOnlyList<WantedRun> runs)
    {
        Execute(runs);
        return [.. runs.Select(run => Find(run.Scenario))];
    }

    /// <summary>What is stored of a run.</summary>
    public FinishedRun Find(Scenario scenario) => _store.Find(scenario, RunKey.Of(scenario));

    /// <summary>The places of this shard's runs that are still to do: missing, damaged, failed, or without a wanted recording.</summary>
    public IReadOnlyList<int> Outstanding(IReadOnlyList<WantedRun> runs)
    {
        var (places, superseded) = (new List<int>(), new SupersededRuns());
        var changed = new SortedSet<string>(StringComparer.Ordinal);
        var unversioned = new SortedSet<string>(StringComparer.Ordinal);
        var share = Shard.ShareOf(runs.Count);
        foreach (var (seen, place) in Deal.Of(runs).PlacesOf(Shard).Index())
        {
            Cancellation.ThrowIfCancellationRequested();
            Progress("Looking for stored runs", seen + 1, share);
            var run = runs[place];
            ScenarioChecks.Check(run.Scenario);
            var stored = _store.FindReusable(run.Scenario, RunKey.Of(run.Scenario), damage => Warn($"{damage} It is run again."));
            if (IsOutstanding(run, stored))
            {
                places.Add(place);
                superseded.Add(OtherCodeOf(stored));
                changed.UnionWith(stored.ChangedFile is { } file ? [file] : []);
                unversioned.UnionWith(stored.IsUnversioned ? [ControllerLabel.Of(run.Scenario)] : []);
            }
        }

        if (superseded.Count > 0)
        {
            Warn($"{superseded.Describe(folder)} They are run again.");
        }

        foreach (var file in changed)
        {
            Warn($"{file} has changed, so the runs that depend on it are done again.");
        }

        foreach (var controller in unversioned)
        {
            Warn($"{controller} has no version, so its runs are done again. To resume a sweep, give it an attribute version, and change that with each change of the controller.");
        }

        return places;
    }

    /// <summary>The code that has stored a run which is missing for this code, if any has.</summary>
    public CodeStamp? OtherCodeOf(FinishedRun run) => run.Missing ? _store.OtherCodeOf(run.Scenario) : null;

    /// <summary>Whether every run of every shard has been tried.</summary>
    public bool IsComplete(IReadOnlyList<WantedRun> runs) => Enumerable.Range(1, runs.Count).All(back =>
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress("Looking for the other shards' runs", back, runs.Count);
        return !Find(runs[^back].Scenario).Missing;
    });

    /// <summary>Does this shard's outstanding runs. One that fails is stored as such, and the rest go on.</summary>
    /// <exception cref="StorageException">The folder cannot be written to.</exception>
    public SweepTally Execute(IReadOnlyList<WantedRun> runs)
    {
        Open();
        var waiting = new ConcurrentQueue<int>(Outstanding(runs));
        if (!waiting.IsEmpty)
        {
            _store.Sign();
        }

        var total = Shard.ShareOf(runs.Count);
        var (done, executed, failed) = (total - waiting.Count, 0, 0);
        Progress("Runs", done, total);
        JobThreads.Run(Math.Min(Jobs, waiting.Count), stop =>
        {
            var retry = RetryPipeline();
            for (var busy = 0; waiting.TryDequeue(out var place);)
            {
                stop.ThrowIfCancellationRequested();
                var run = runs[place];
                var key = RunKey.Of(run.Scenario);
                using var reserved = _store.TryReserve(key);
                if (reserved is null)
                {
                    // Another job or process has this run. Come back to it, and pause once only such runs are left.
                    waiting.Enqueue(place);
                    stop.WaitHandle.WaitOne(++busy >= waiting.Count ? Pause : TimeSpan.Zero);
                    continue;
                }

                busy = 0;
                if (IsOutstanding(run, _store.FindReusable(run.Scenario, key)))
                {
                    Interlocked.Add(ref failed, RunOne(run, key, retry, stop) ? 0 : 1);
                    Interlocked.Increment(ref executed);
                }

                Progress("Runs", Interlocked.Increment(ref done), total);
            }
        }, Cancellation);
        return new SweepTally(total, executed, failed);
    }

    private static bool IsOutstanding(WantedRun run, FinishedRun stored) =>
        stored.Missing || stored.Failed || (run.Record && stored.Summary is not null && !HasRecording(run, stored));

    private static bool HasRecording(WantedRun run, FinishedRun stored) => stored.Recording is { } path && (!run.Trace || Recording.HasTrace(path));

    private static string Label(Scenario scenario) => $"{scenario.Name} under {ControllerLabel.Of(scenario)} with seed {scenario.Demand.Seed}";

    private ResiliencePipeline RetryPipeline() => new ResiliencePipelineBuilder().AddRetry(new()
    {
        ShouldHandle = new PredicateBuilder().Handle<EngineLostException>(),
        MaxRetryAttempts = Retries,
        Delay = Pause,
        OnRetry = attempt =>
        {
            Warn($"A run is tried again after its engine was lost. {attempt.Outcome.Exception?.Message}");
            return default;
        },
    }).Build();

    /// <summary>False if the run failed.</summary>
    private bool RunOne(WantedRun run, string key, ResiliencePipeline retry, CancellationToken stop)
    {
        var work = "";
        try
        {
            try
            {
                retry.Execute(_ =>
                {
                    work = _store.BeginWork(key);
                    var prepared = new PreparedRun(run.Scenario)
                    {
                        Record = run.Record,
                        Trace = run.Trace,
                        Csv = Csv,
                        NamesUnusedOptions = false,
                        OnDependency = new Dependencies(work).Add,
                        OnUnversioned = () => _store.MarkUnversioned(work),
                    };
                    prepared.RunInEmpty(work, stop);
                }, stop);
            }
            catch (InfeasibleException refusal)
            {
                _store.KeepNoPlan(run.Scenario, key, work, refusal.Message);
                return true;
            }
            catch (Exception error) when (error is not StorageException)
            {
                stop.ThrowIfCancellationRequested();
                var reason = _store.KeepFailure(key, work, error);
                if (_causesTold.TryAdd(WarningKind.Of(reason), true))
                {
                    Warn($"The run of {Label(run.Scenario)} failed. {reason}");
                }

                return false;
            }

            if (!KeepsSumoFiles)
            {
                Disk.Writing(folder, () => Disk.Delete(Path.Combine(work, RunFiles.Sumo)));
            }

            _store.Keep(run.Scenario, key, work);
            return true;
        }
        finally
        {
            Disk.Writing(folder, () => Disk.Delete(work));
        }
    }
}
