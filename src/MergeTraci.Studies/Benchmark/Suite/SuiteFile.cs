using System.Text.Json;

namespace MergeTraci.Studies;

/// <summary>What every suite's file in configs/benchmark states.</summary>
internal abstract record SuiteFile
{
    private static readonly JsonSerializerOptions AsWritten = new(ResultJson.Strict)
    {
        PropertyNamingPolicy = null,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public required int Version { get; init; }

    public required string Scenario { get; init; }

    public required JsonElement Set { get; init; }

    public required IReadOnlyList<SuiteGroup> Groups { get; init; }

    public required IReadOnlyList<string> Rivals { get; init; }

    public required IReadOnlyList<string> RivalsOfOwnControllers { get; init; }

    /// <summary>By a shipped controller's name: the options that it has in this suite.</summary>
    public IReadOnlyDictionary<string, JsonElement> Tuned { get; init; } = new Dictionary<string, JsonElement>();

    /// <summary>Null where total delay alone decides.</summary>
    public SuiteRules? Rules { get; init; }

    public required SuitePart Whole { get; init; }

    public required SuitePart OnSumo { get; init; }

    public required SuitePart Quick { get; init; }

    public required SuitePart QuickOnSumo { get; init; }

    protected ScenarioDraft Common => ScenarioDraft.Shipped(Scenario).With(SettingsIn(Set));

    public static T Read<T>(string name)
        where T : SuiteFile => new ShippedFiles(typeof(SuiteFile).Assembly, "benchmark/").Read(name).Deserialize<T>(AsWritten)!;

    public static IReadOnlyList<Setting> SettingsIn(JsonElement? json) => json is { } given ? Setting.AllIn(given, "", "Set") : [];
}

/// <summary>Cases that are summed up together. Their names may hold * and ?.</summary>
internal sealed record SuiteGroup(string Name, string Title, IReadOnlyList<string> Cases);

/// <summary>Some cases, and how many seeds each gets. It may have a draw and rivals of its own.</summary>
internal sealed record SuitePart(IReadOnlyList<string> Cases, int Seeds, int? Draw = null, IReadOnlyList<string>? Rivals = null);

/// <summary>The numbers in the rules that <see cref="Referee"/> applies.</summary>
/// <param name="ShiftSeconds">Added to each case's delay before the geometric mean is taken, so that a case with next to no delay cannot decide.</param>
/// <param name="LongestRampWaitSeconds">The longest wait on the ramp that is always allowed.</param>
/// <param name="SpillbackToleranceSeconds">By how much longer than without control the queue may reach into the street, in an average run.</param>
/// <param name="HarshJerkTolerance">The share by which the CAVs' time at harsh jerk may exceed that without control.</param>
/// <param name="HarshJerkToleranceSeconds">The seconds an hour by which it may do so beyond that share.</param>
internal sealed record SuiteRules(
    double ShiftSeconds,
    double LongestRampWaitSeconds,
    double SpillbackToleranceSeconds,
    double HarshJerkTolerance,
    double HarshJerkToleranceSeconds);
