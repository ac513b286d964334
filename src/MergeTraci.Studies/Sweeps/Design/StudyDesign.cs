using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>What a study file and the flags ask for, before it is multiplied out.</summary>
internal sealed record StudyDesign(string Name, IReadOnlyList<Grid> Grids)
{
    public const int DefaultSeedCount = 5;

    public static ShippedFiles Shipped { get; } = new(typeof(StudyDesign).Assembly, "studies/");

    /// <summary>The seeds themselves. Where they are not listed, <see cref="SeedCount"/> of them are counted on from the scenario's.</summary>
    public IReadOnlyList<int>? Seeds { get; init; }

    public int SeedCount { get; init; } = DefaultSeedCount;

    /// <summary>What turns any case into its baseline. Null leaves the choice to the study.</summary>
    public IReadOnlyList<Setting>? Baseline { get; init; }

    /// <summary>Whether every run keeps a recording.</summary>
    public bool Record { get; init; }

    /// <inheritdoc cref="PreparedRun.Trace"/>
    public bool Trace { get; init; }

    /// <summary>A study file or a shipped study. A scenario in its place is a study of that scenario alone.</summary>
    public static StudyDesign Load(string nameOrPath)
    {
        if (File.Exists(nameOrPath))
        {
            if (!ScenarioDraft.IsSumoFile(nameOrPath) && JsonFile.Read(nameOrPath) is var json && JsonFile.Within(nameOrPath, () => StudyFile.IsStudy(json)))
            {
                return JsonFile.Within(nameOrPath, () => StudyFile.Read(json, Path.GetFileNameWithoutExtension(nameOrPath), Path.GetDirectoryName(nameOrPath) ?? ""));
            }
        }
        else if (Shipped.Find(nameOrPath) is { } name)
        {
            return StudyFile.Read(Shipped.Read(name), name, "");
        }
        else if (ShippedFiles.Scenarios.Find(nameOrPath) is null)
        {
            throw new InputException($"There is no file, shipped study or shipped scenario \"{nameOrPath}\". {Spelling.Hint(nameOrPath, [.. Shipped.Names, .. ShippedFiles.Scenarios.Names])}");
        }

        return Of("sweep", ScenarioDraft.Load(nameOrPath));
    }

    public static StudyDesign Of(string name, ScenarioDraft scenario) => new(name, [new Grid([scenario], [])]);

    public static int CheckedSeedCount(int count) =>
        count is >= 1 and <= InputLimits.StudyRuns ? count : throw new InputException($"The number of seeds must be from 1 to {InputLimits.StudyRuns}, not {count}.");

    /// <summary>A baseline as typed: a controller's name, or Section.Key=Value.</summary>
    public static Setting BaselineFrom(string text) =>
        text.Contains('=', StringComparison.Ordinal) ? Setting.Parse(text) : Setting.FromText(OptionTree.Controller, text);

    public StudyDesign With(IReadOnlyList<ScenarioDraft> scenarios) => this with { Grids = [.. Grids.Select(grid => grid with { Scenarios = scenarios })] };

    /// <summary>With a later layer's axes, which replace those of the same option in every grid.</summary>
    public StudyDesign With(IReadOnlyList<GridAxis> axes) => this with
    {
        Grids = [.. Grids.Select(grid => grid.With(axes.Where(axis => axis.Option != OptionTree.Seed)))],
        Seeds = axes.LastOrDefault(axis => axis.Option == OptionTree.Seed) is { } seeds ? [.. seeds.Values.Select(seed => (int)seed.Value!)] : Seeds,
    };

    /// <summary>With this many seeds, counted on from the first.</summary>
    public StudyDesign WithSeedCount(int count) => this with { SeedCount = CheckedSeedCount(count), Seeds = Seeds is [var first, ..] ? CountOn(first, count) : null };

    public static IReadOnlyList<int> CountOn(int first, int count) => (long)first + count - 1 <= int.MaxValue
        ? [.. Enumerable.Range(first, count)]
        : throw new InputException($"{count} seeds from {first} on pass the greatest seed, {int.MaxValue}. Start lower.");
}
