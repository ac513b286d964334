using System.Collections;
using System.Collections.Concurrent;

namespace MergeTraci.Bridge;

/// <summary>Gives a case of the benchmark, with the options that a shipped controller has there.</summary>
internal delegate ScenarioDraft CaseLoader(string name, int? draw, string controller);

/// <summary>A scenario as Python asks for it. _scenario.py writes it.</summary>
/// <param name="Scenario">A file or a shipped name.</param>
/// <param name="Case">A case of the benchmark, in its place.</param>
/// <param name="Draw">The draw that the case is from.</param>
/// <param name="Settings">Each as for --set.</param>
internal sealed record ScenarioRequest(string? Scenario, string? Case, int? Draw, string[] Settings);

/// <summary>Puts the layers of the command line together: the file or the case, the environment's variables, and the settings. Each file is read once.</summary>
internal sealed class ScenarioLoader(CaseLoader loadCase)
{
    private readonly ConcurrentDictionary<(string?, string?, int?, string), ScenarioDraft> _loaded = new();
    private readonly Lazy<IReadOnlyList<Setting>> _variables = new(ReadVariables);

    public ScenarioDraft Draft(ScenarioRequest request)
    {
        var settings = Array.ConvertAll(request.Settings, Setting.Parse);
        var controller = _variables.Value.Concat(settings).LastOrDefault(setting => setting.Option == OptionTree.Controller)?.Value as string ?? "none";
        var key = (request.Scenario, request.Case, request.Draw, controller);
        return _loaded.GetOrAdd(key, _ => Load(request, controller).With(_variables.Value)).With(settings);
    }

    private static IReadOnlyList<Setting> ReadVariables()
    {
        var variables = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .Select(variable => (Name: (string)variable.Key, Text: (string?)variable.Value))
            .Where(variable => variable.Name.StartsWith(EnvironmentSettings.Prefix, StringComparison.OrdinalIgnoreCase))
            .Select(variable => KeyValuePair.Create(variable.Name[EnvironmentSettings.Prefix.Length..].Replace("__", ":", StringComparison.Ordinal), variable.Text));
        return [.. EnvironmentSettings.Read(variables, warning => Console.Error.WriteLine($"warning: {warning}"))];
    }

    private ScenarioDraft Load(ScenarioRequest request, string controller) => request.Case is { } name
        ? loadCase(name, request.Draw, controller)
        : ScenarioDraft.Load(request.Scenario ?? ShippedFiles.DefaultScenario);
}
