using System.Collections.Immutable;
using System.Text.Json;
using MergeTraci.Core;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies;

/// <summary>A scenario on its way through the layers of settings: defaults, file, environment, flags. A draft never changes.</summary>
internal sealed class ScenarioDraft
{
    private readonly Scenario _scenario;

    public ScenarioDraft(Scenario start)
        : this(start, [])
    {
    }

    private ScenarioDraft(Scenario scenario, ImmutableHashSet<OptionNode> given) => (_scenario, Given) = (scenario, given);

    /// <summary>The options that the user has set. A shipped scenario's values count as defaults.</summary>
    public ImmutableHashSet<OptionNode> Given { get; }

    /// <summary>The name of the file that the demand profile came from, if it did.</summary>
    public string? DemandFileName => _scenario.DemandSource?.File.ToString();

    /// <summary>Whether it is built with only that part of its demand profile which a run reaches.</summary>
    private bool CutsDemand { get; init; }

    /// <summary>Whether the name is that of a SUMO network or configuration, and so not of a JSON file.</summary>
    public static bool IsSumoFile(string path) => Path.GetExtension(path).ToLowerInvariant() is ".sumocfg" or ".cfg" or ".xml" or ".gz";

    /// <summary>A shipped scenario, whatever files of that name there are.</summary>
    public static ScenarioDraft Shipped(string name) => new(FromJson(ShippedFiles.Scenarios.Read(name), name, "")._scenario);

    /// <summary>A file, relative to <paramref name="folder"/>, or else a shipped scenario.</summary>
    public static ScenarioDraft Load(string nameOrPath, string folder = "")
    {
        var path = Setting.Resolve(folder, nameOrPath);
        if (!File.Exists(path) && ShippedFiles.Scenarios.Find(nameOrPath) is { } name)
        {
            return Shipped(name);
        }

        if (!Path.Exists(path))
        {
            throw new InputException($"There is no file or shipped scenario \"{path}\". {Spelling.Hint(Path.GetFileNameWithoutExtension(nameOrPath), ShippedFiles.Scenarios.Names)}");
        }

        if (IsSumoFile(path))
        {
            return new ScenarioDraft(new Scenario { Name = Path.GetFileName(path).Split('.')[0] }).With([new Setting(ScenarioNetwork.File, Path.GetFullPath(path))]);
        }

        var json = JsonFile.Read(path);
        return JsonFile.Within(path, () => FromJson(json, Path.GetFileNameWithoutExtension(path), Path.GetDirectoryName(path) ?? ""));
    }

    /// <summary>From the contents of a scenario file.</summary>
    public static ScenarioDraft FromJson(JsonElement json, string name, string folder)
    {
        // The profile goes last: within one file it replaces the constant flows, as in a resolved scenario.
        var settings = Setting.AllIn(json, folder, "A scenario").ToLookup(setting => setting.Option == OptionTree.Profile);
        var draft = new ScenarioDraft(new Scenario { Name = name }).With(settings[false]).With(settings[true]);
        draft._scenario.Assigned = [];
        return draft;
    }

    /// <summary>
    /// Adds a layer. A flow or share in it replaces that column of a demand profile from this layer or an earlier one.
    /// A command in it chooses the controller "external", unless the layer names a controller too.
    /// </summary>
    public ScenarioDraft With(IEnumerable<Setting> settings)
    {
        var scenario = _scenario.Copy();
        var given = Given;

        // The CAVs' values come last, or one that equals the preset's would follow a change of the preset in the same layer.
        var layer = settings.OrderBy(setting => setting.Option != OptionTree.Profile).ThenBy(setting => setting.Option.Parent?.Path == "Drivers.Cav").ToList();
        if (layer.FindLast(setting => setting.Option.Path == CommandWords.Option) is { Value: string { Length: > 0 } })
        {
            scenario.Controller.Name = ExternalStrategy.Strategy.Name;
        }

        foreach (var (option, value) in layer)
        {
            if (option == OptionTree.Profile)
            {
                scenario.DemandSource = value is DemandFile file ? new DemandSource(file) : null;
            }

            if (value is not DemandFile)
            {
                option.Set(scenario, value);
                ReplaceColumn(scenario, option, value);
            }

            given = given.Add(option);
            scenario.Assigned = scenario.Assigned.Add(option);
        }

        return new ScenarioDraft(scenario, given);
    }

    /// <summary>The same values, counted as defaults that the user has not set.</summary>
    public ScenarioDraft AsDefaults()
    {
        var scenario = _scenario.Copy();
        scenario.Assigned = [];
        return new ScenarioDraft(scenario);
    }

    /// <summary>For a scenario that is run as it is built, and whose duration is not changed afterwards.</summary>
    public ScenarioDraft CutToRun() => new(_scenario, Given) { CutsDemand = true };

    /// <exception cref="InputException">The values contradict each other.</exception>
    public Scenario Build()
    {
        var scenario = _scenario.Copy();
        var source = scenario.DemandSource?.ApplyTo(scenario, Given);
        ScenarioNetwork.Resolve(scenario, Given);
        scenario.DemandSource = source?.Fill(scenario, CutsDemand);
        if (source is null && CutsDemand)
        {
            scenario.Demand.Profile = SimulatedLevels.Of(scenario.Demand.Profile, scenario);
        }

        ScenarioChecks.Check(scenario);
        return scenario;
    }

    private static void ReplaceColumn(Scenario scenario, OptionNode option, object? value)
    {
        if (value is not double number || (option != OptionTree.Mainline && option != OptionTree.Ramp && option != OptionTree.CavShare && option != OptionTree.TruckShare))
        {
            return;
        }

        if (scenario.DemandSource is { } source)
        {
            scenario.DemandSource = source.Replacing(option);
            return;
        }

        scenario.Demand.Profile =
        [
            .. scenario.Demand.Profile.Select(level => option == OptionTree.Mainline ? level with { MainlineVehPerHour = number, Mix = level.Mix?.Evened() }
                : option == OptionTree.Ramp ? level with { RampVehPerHour = number, Mix = level.Mix?.WithoutRampFlows() }
                : option == OptionTree.CavShare ? level with { CavShare = number }
                : level with { Mix = level.Mix?.WithoutTrucks() }),
        ];
    }
}
