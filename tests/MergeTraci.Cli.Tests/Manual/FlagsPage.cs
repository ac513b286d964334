using System.Text;
using System.Text.RegularExpressions;

namespace MergeTraci.Cli.Tests;

/// <summary>Makes the manual's list of flags from what --help prints.</summary>
internal static class FlagsPage
{
    public static string Of(Tool tool)
    {
        var page = new StringBuilder("# Flags\n\nThis page is what `mergetraci COMMAND --help` prints. [Command line](../command-line.md) explains what the commands share.\n");
        var commands = Help(tool, "").Split("Commands:")[1];
        foreach (var command in Regex.Matches(commands, @"^  (\w+)", RegexOptions.Multiline).Select(match => match.Groups[1].Value))
        {
            page.Append("\n## ").Append(command).Append("\n\n```text\n").Append(Help(tool, command)).Append("\n```\n");
        }

        return page.ToString();
    }

    private static string Help(Tool tool, string command) =>
        string.Join('\n', tool.Run($"{command} --help").Expect(0).Output.Trim().Split('\n').Select(line => line.TrimEnd()));
}
