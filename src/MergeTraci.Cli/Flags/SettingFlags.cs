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
        ("demand", "FILE", "Demand over time, as CSV, xlsx or SUMO's loop output. \"mergetraci inspect FILE\" shows how it is read."),
        ("mainline-station", "NAME", "The mainline's station or column in the demand file."),
        ("ramp-station", "NAME", "The ramp's station or column."),
        ("ramp-file", "FILE", "The ramp's counts, where they have a file of their own."),
        ("day", "YYYY-MM-DD", "The day to take from the demand file."),
        ("hours", "HH:MM-HH:MM", "The hours to take from the demand file."),
        ("duration", "S", "Length of a run, warm-up included."),
        ("seed", "N", "The seed of every random draw."),
        ("merge", "ID", "The merge of a SUMO network, as inspect lists it. a+b controls several, and all every one."),
    ];

    private readonly List<(Option<string> Flag, OptionNode Option)> _flags = [];
    private readonly Option<string[]> _set = new("--set") { Description = "Set any option. May be repeated.", HelpName = "Section.Key=Value" };

    /// <summary>Adds the named flags to a command, or all of them if none is named. Those that say how to read a demand file come with "demand".</summary>
    public SettingFlags(Command command, params string[] only)
    {
        foreach (var (name, value, description) in Known.Where(flag => only.Length == 0 || only.Contains(OptionTree.Value(flag.Name).Parent == OptionTree.Counts ? "demand" : flag.Name) || only.Contains(flag.Name)))
        {
            _flags.Add((new Option<string>("--" + name) { Description = description, HelpName = value }, OptionTree.Value(name)));
            command.Add(_flags[^1].Flag);
        }

        command.Add(_set);
    }

    /// <summary>Rewords a flag's help, for a command in which it means less or more.</summary>
    public void Describe(string name, string description) =>
        _flags.Select(each => (Option)each.Flag).Append(_set).First(flag => flag.Name == name).Description = description;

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
