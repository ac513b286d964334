using MergeTraci.Core;

namespace MergeTraci.Papers;

/// <summary>What the user asked of a reproduction, and the means to carry it out.</summary>
internal sealed class ReproductionContext
{
    private bool _seedsAreRead;
    private bool _durationIsRead;

    /// <summary>The folder of this paper's results.</summary>
    public required string Folder { get; init; }

    /// <summary>SUMO or the built-in engine, never <see cref="EngineKind.Auto"/>.</summary>
    public EngineKind Engine { get; init; } = EngineKind.Builtin;

    /// <summary>A reduced experiment is wanted, which takes a few minutes on SUMO at most.</summary>
    public bool Quick { get; init; }

    /// <summary>The user's number of seeds. Null leaves it to the reproduction: see <see cref="Seeds"/>.</summary>
    public int? SeedCount { get; init; }

    /// <summary>The user's length of a run. Null leaves it to the reproduction: see <see cref="Duration"/>.</summary>
    public double? DurationSeconds { get; init; }

    /// <summary>How many cores may be kept busy.</summary>
    public int Jobs { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Shows (what, done, total) for work that does not go through <see cref="Run"/>. It may be called from any thread.</summary>
    public Action<string, int, int> Progress { get; init; } = (_, _, _) => { };

    /// <summary>Gives a fresh copy of a shipped scenario, by its name, with the engine set.</summary>
    public required Func<string, Scenario> Shipped { get; init; }

    /// <summary>
    /// Does the runs that the folder lacks, as a sweep does, and answers in the order asked. Ask for all runs in one call, so that
    /// shards and cluster jobs can share them out. Failed runs and the runs' own warnings reach the report by themselves.
    /// </summary>
    public required Func<IReadOnlyList<WantedRun>, IReadOnlyList<FinishedRun>> Run { get; init; }

    /// <summary>The flags that the user gave and the reproduction has not asked for.</summary>
    public IEnumerable<string> UnreadFlags =>
        new[] { SeedCount is null || _seedsAreRead ? null : "--seeds", DurationSeconds is null || _durationIsRead ? null : "--duration" }.OfType<string>();

    /// <summary>The seeds 1 to N, where N is the user's choice or else the default for a full or a quick reproduction.</summary>
    public IReadOnlyList<int> Seeds(int full, int quick)
    {
        _seedsAreRead = true;
        return [.. Enumerable.Range(1, SeedCount ?? (Quick ? quick : full))];
    }

    /// <summary>The user's length of a run in seconds, or else the default for a full or a quick reproduction.</summary>
    public double Duration(double full, double quick)
    {
        _durationIsRead = true;
        return DurationSeconds ?? (Quick ? quick : full);
    }
}
