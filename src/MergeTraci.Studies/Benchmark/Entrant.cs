using MergeTraci.Control;
using MergeTraci.Core;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies;

/// <summary>What a controller is in a benchmark.</summary>
internal enum EntrantRole
{
    Tested,
    Rival,
    Baseline,
}

/// <summary>A controller in a benchmark, with the options that it is given.</summary>
internal sealed record Entrant(string Label, EntrantRole Role, IReadOnlyList<Setting> Settings)
{
    public const string None = "none";

    /// <summary>The label of the runs without control and without the ramp's traffic.</summary>
    public const string Floor = "(floor)";

    private static readonly OptionNode[] EngineOptions = [OptionTree.Value("engine"), OptionTree.Value("Engine.SumoPath"), OptionTree.Value("Engine.TimeoutSeconds")];

    /// <summary>The same on every engine and in every build. It changes with the suite and its draw, with the options, and with a user's program.</summary>
    public required string Identity { get; init; }

    /// <summary>Whether the option says how to reach the engine, and so holds for all controllers alike.</summary>
    public static bool IsOfEngine(Setting setting) => EngineOptions.Contains(setting.Option);

    /// <summary>A shipped controller with the options that the suite gives it.</summary>
    public static Entrant Shipped(BenchmarkSuite suite, string name) =>
        Of(suite, name, name == None ? EntrantRole.Baseline : EntrantRole.Rival, [new Setting(OptionTree.Controller, name), .. suite.TunedOptions(name)]);

    /// <exception cref="InputException">No controller is named, or an option is not that controller's own.</exception>
    public static Entrant Tested(BenchmarkSuite suite, IReadOnlyList<Setting> settings)
    {
        var name = settings.LastOrDefault(setting => setting.Option == OptionTree.Controller)?.Value as string
            ?? (settings.Any(setting => setting.Option.Path == CommandWords.Option) ? ExternalStrategy.Strategy.Name : null)
            ?? throw new InputException(
                $"Name the controller to test: --controller NAME, or --command \"PROGRAM ARGUMENTS\" for your own. The names are {Spelling.List(ControllerCatalog.All.Select(strategy => strategy.Name))}.");
        var given = suite.TunedOptions(name).Concat(settings).Where(setting => setting.Option != OptionTree.Controller && !IsOfEngine(setting));
        var own = LastOfEachOption(given);
        if (own.Find(setting => setting.Option.UsedBy?.Contains(name) != true) is { Option: var foreign })
        {
            throw new InputException(Refusal(foreign, name, suite));
        }

        Setting[] all = [new Setting(OptionTree.Controller, name), .. own];
        return Of(suite, ControllerLabel.Of(new ScenarioDraft(new Scenario()).With(all).Build()), EntrantRole.Tested, all);
    }

    private static List<Setting> LastOfEachOption(IEnumerable<Setting> settings) =>
        [.. settings.Reverse().DistinctBy(setting => setting.Option).Reverse()];

    private static Entrant Of(BenchmarkSuite suite, string label, EntrantRole role, Setting[] settings) => new(label, role, settings)
    {
        Identity = RunKey.Of(suite.Cases[0].Draft.With([new Setting(OptionTree.Value("engine"), EngineKind.Builtin), .. settings]).Build(), CodeStamp.Unstamped),
    };

    private static string Refusal(OptionNode option, string tested, BenchmarkSuite suite)
    {
        if (option.UsedBy is { } readers)
        {
            return $"{option.Path} is an option of {string.Join(" and ", readers)}, and the controller under test is {tested}. "
                + "Rivals always run with the suite's options, so leave it out.";
        }

        if (option == OptionTree.Seed)
        {
            return $"A benchmark takes its seeds from --seed and --seeds, not from {option.Path}.";
        }

        return $"{option.Path} would change the suite, which is the same for every controller. Only the options of {tested} itself may be set. "
            + $"Choose among the cases with --cases, or use \"mergetraci sweep {suite.File.Scenario}\" for other conditions.";
    }
}
