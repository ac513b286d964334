namespace MergeTraci.Studies;

/// <summary>What to benchmark. Whatever is left null is as the suite has it.</summary>
internal sealed record BenchmarkRequest
{
    /// <summary>The controller or the command, that controller's own options, and the engine, which is otherwise the built-in one.</summary>
    public required IReadOnlyList<Setting> Settings { get; init; }

    /// <summary>Further programs of the user's that share the board. They get the same options.</summary>
    public IReadOnlyList<string> FurtherCommands { get; init; } = [];

    public int? Suite { get; init; }

    public int? Draw { get; init; }

    /// <summary>Names of cases and groups, or patterns with * and ?.</summary>
    public IReadOnlyList<string>? Cases { get; init; }

    /// <summary>Names of shipped controllers. "none" is always run, so it alone means no rival.</summary>
    public IReadOnlyList<string>? Rivals { get; init; }

    /// <summary>The seeds themselves, or only the first.</summary>
    public IReadOnlyList<int>? Seeds { get; init; }

    /// <summary>How many seeds, counted on from the first.</summary>
    public int? SeedCount { get; init; }

    /// <summary>Whether the cases and seeds that are not chosen here are those of a first look.</summary>
    public bool Quick { get; init; }
}
