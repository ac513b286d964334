using System.Text.RegularExpressions;
using MergeTraci.Control;
using MergeTraci.Core;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies;

/// <summary>What summaries, tables and reports call a scenario's controller. It follows from the options alone, so a run that has failed has it too.</summary>
internal static partial class ControllerLabel
{
    public const string Option = "Controller.External.Name";

    private const int Longest = 60;

    public static string Of(Scenario scenario)
    {
        var (strategy, own) = (scenario.Controller.Name, scenario.Controller.External);
        if (ControllerCatalog.Find(strategy) is not null)
        {
            return strategy;
        }

        var name = own.Name.Length > 0 ? own.Name : Spelling.Plain(strategy) == ExternalStrategy.Strategy.Name ? In(own.Command) ?? strategy : strategy;

        // Results must never pass for a shipped controller's.
        return ControllerCatalog.Find(name) is null ? name : $"{name} (own)";
    }

    /// <summary>Whether a command names an object in the Python process that has started this one, and not a program.</summary>
    public static bool NamesPythonObject(string command) => PythonObject().IsMatch(command);

    /// <exception cref="InputException">The name would not fit into a table.</exception>
    public static void Check(string name)
    {
        if (name.Length > Longest || name.Any(char.IsControl))
        {
            throw new InputException($"{Option} cannot be {Spelling.Quote(name)}. Use one line of at most {Longest} characters.");
        }
    }

    /// <summary>The script or program that a command runs, without its folder and ending.</summary>
    private static string? In(string command)
    {
        if (PythonObject().Match(command) is { Success: true } hosted)
        {
            return hosted.Groups["name"].Value;
        }

        if (ServedByPackage().Match(command) is { Success: true } served)
        {
            return served.Groups["name"].Value;
        }

        var words = CommandWords.Split(command);
        var rest = words.Where(word => !word.StartsWith('-') && !word.Contains('=', StringComparison.Ordinal) && !Launcher().IsMatch(Stem(word))).ToList();
        var program = rest.Count > 0 && rest[0] == words[0] ? rest[0] : rest.Find(word => Script().IsMatch(word)) ?? rest.FirstOrDefault();
        return program is not null && Stem(program) is { Length: > 0 and <= Longest } stem && !stem.Any(char.IsControl) ? stem : null;
    }

    private static string Stem(string path) => Path.GetFileNameWithoutExtension(path.Replace('\\', '/').TrimEnd('/'));

    /// <summary>How the Python package names an object in the caller's process.</summary>
    [GeneratedRegex("^python-object:(?<name>[^:]+):")]
    private static partial Regex PythonObject();

    /// <summary>As in "python -m mergetraci serve module:Class".</summary>
    [GeneratedRegex(@"mergetraci(\.exe)?[""']?\s+serve\s.*:(\w+\.)*(?<name>\w{1,60})[""']?\s*$")]
    private static partial Regex ServedByPackage();

    /// <summary>Words that come before the user's own.</summary>
    [GeneratedRegex(@"^((python|pypy)w?\d*|py|uv|conda|poetry|env|nice|run|dotnet|java|node|deno|julia|rscript|octave|ruby|perl|lua|go|cargo|bash|sh|pwsh)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Launcher();

    [GeneratedRegex(@"\.(py|pyz|dll|cs|csproj|jar|java|js|ts|jl|r|m|rb|pl|lua|go|sh|ps1)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Script();
}
