using System.CommandLine;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

/// <summary>The flags that stand for options of a scenario, and --set for all the others.</summary>
internal sealed class SettingFlags
{
    /// <summary>Each has its option in <see cref="OptionTree.ShortNames"/>.</summary>
    private static readonly (string Name, string Value, string Description)[] Known =
    [
        ("engine", "auto|sumo|builtin", "What moves the vehicles. auto takes SUMO where it is installed."),
        ("controller", "NAME", $"The strategy: {Spelling.List(ScenarioChecks.Strategies.Select(strategy => strategy.Name))}."),
        ("command", "\"PROGRAM ARGUMENTS\"", "Your own program as the controller. It implies --controller external."),
        ("mainline", "VEH_H_PER_LANE", "Flow on each mainline lane."),
        ("ramp", "VEH_H", "Flow on the ramp."),
        ("cav", "SHARE", "Share of CAVs, from 0 to 1."),
        ("demand", "FILE", "A CSV of demand over time, with the columns time, mainline, ramp and perhaps cav."),
        ("duration", "S", "Length of a run, warm-up included."),
        ("seed", "N", "The seed of every random draw."),
        ("merge", "ID", "The merge of a SUMO network, as inspect lists it."),
    ];

    private readonly List<(Option<string> Flag, OptionNode Option)> _flags = [];
    private readonly Option<string[]> _set = new("--set") { Description = "Set any option. May be repeated.", HelpName = "Section.Key=Value" };

    /// <summary>Adds the named flags to a command, or all of them if none is named.</summary>
    public SettingFlags(Command command, params string[] only)
    {
        foreach (var (name, value, description) in Known.Where(flag => only.Length == 0 || only.Contains(flag.Name)))
        {
            _flags.Add((new Option<string>("--" + name) { Description = description, HelpName = value }, OptionTree.Value(name)));
            command.Add(_flags[^1].Flag);
        }

        command.Add(_set);
    }

    /// <summary>Each option that was given, with its flag and its unread text. A named flag comes after --set, and so wins.</summary>
    public IEnumerable<(string Flag, OptionNode Option, string Text)> Given(ParseResult parsed) =>
        (parsed.GetValue(_set) ?? [])
            .Select(assignment => JsonFile.Within(_set.Name, () =>
            {
                var (name, text) = Setting.Split(assignment);
                return (_set.Name, OptionTree.Value(name), text);
            }))
            .Concat(_flags.Where(each => parsed.GetValue(each.Flag) is not null).Select(each => (each.Flag.Name, each.Option, parsed.GetValue(each.Flag)!)));

    public IReadOnlyList<Setting> Settings(ParseResult parsed) =>
        [.. Given(parsed).Select(given => JsonFile.Within(given.Flag, () => Setting.FromText(given.Option, given.Text)))];
}
