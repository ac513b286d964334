using System.Collections;
using System.Security.Cryptography;
using System.Text;
using MergeTraci.Core;
using MergeTraci.Studies.External;
using MergeTraci.Sumo;

namespace MergeTraci.Studies;

/// <summary>
/// The name under which a run is stored: a hash of MergeTraci's code, the engine and its version, and the values that differ
/// from the defaults and can affect the result. So a label or another controller's setting orphans no stored run.
/// </summary>
internal static class RunKey
{
    private static readonly OptionNode EngineName = OptionTree.Value("engine");

    /// <summary>Sorted by name, so that the order of properties in the source does not matter.</summary>
    private static readonly (OptionNode Option, object? Default)[] Inputs = InputsOf(new Scenario());

    /// <summary>Under this code, or under another that has stored runs.</summary>
    public static string Of(Scenario scenario, CodeStamp? code = null) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Describe(scenario, code))), 0, 16);

    /// <summary>The text that is hashed.</summary>
    public static string Describe(Scenario scenario, CodeStamp? code = null)
    {
        code ??= CodeStamp.Current;
        var (engine, controller) = (ChosenEngine.For(scenario), ScenarioChecks.StrategyNamed(scenario.Controller.Name).Name);
        var engineVersion = engine.Kind == EngineKind.Builtin ? code.Version : engine.SumoIdentity;
        var text = new StringBuilder($"mergetraci {code}\n{engine.Info.Name} {engineVersion}\n{controller}\n");
        foreach (var (option, byDefault) in Inputs)
        {
            if (Affects(option, controller) && option.Get(scenario) is var value && !Equals(value, byDefault) && Text(option, value) is var written && written != Text(option, byDefault))
            {
                text.Append(option.Path).Append('=').Append(written).Append('\n');
            }
        }

        foreach (var file in ScenarioNetwork.Of(scenario)?.Files ?? [])
        {
            text.Append(ContentHash(file)).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Whether a run under this controller may depend on the option.</summary>
    public static bool Affects(OptionNode option, string controller) =>
        !option.IsIncidental && (option.UsedBy?.Contains(controller) ?? (controller != "none" || !option.Path.StartsWith("Controller.", StringComparison.Ordinal) || option == OptionTree.Controller));

    private static (OptionNode, object?)[] InputsOf(Scenario defaults) =>
        [.. OptionTree.Values.Where(option => option != EngineName && option != OptionTree.Controller).OrderBy(option => option.Path, StringComparer.Ordinal).Select(option => (option, option.Get(defaults)))];

    private static string Text(OptionNode option, object? value) => value switch
    {
        string path when option.IsInputFile => ContentHash(path),
        string command when option.Path == CommandWords.Option => $"{command.Length}:{command} {string.Join(',', CommandWords.Files(command).Select(ContentHash))}",
        string words => $"{words.Length}:{words}",
        KeyValuePair<string, object> parameter => $"{parameter.Key}={Text(option, parameter.Value)}",
        IEnumerable list => $"[{string.Join(',', list.Cast<object>().Select(item => Text(option, item)))}]",
        _ => OptionText.Format(value),
    };

    private static string ContentHash(string path) => FileHash.Of(path) ?? throw new InputException($"There is no file \"{path}\".");
}
