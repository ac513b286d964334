using System.CommandLine;
using System.CommandLine.Help;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

/// <summary>Parses the arguments and starts a command, or says what is wrong with them.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments, params CliCommand[] commands)
    {
        var root = new Command("mergetraci", "A workbench for freeway on-ramp merge control, on SUMO or its own engine.")
        {
            new HelpOption { Recursive = true, Action = new HelpAction { MaxWidth = Terminal.Width } },
            new VersionOption(),
        };
        foreach (var command in commands)
        {
            root.Add(command);
        }

        var parsed = root.Parse(arguments.Length > 0 ? SlurmFlags.Shield(arguments) : ["--help"], new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        if (parsed.Action?.ClearsParseErrors != true && Problem(parsed) is { } problem)
        {
            var command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            Console.Error.WriteLine(Terminal.ErrorLine($"{problem} See \"mergetraci {command}--help\"."));
            Terminal.PrintError(problem, ExitCode.BadInput, json: arguments.Contains("--json"));
            return (int)ExitCode.BadInput;
        }

        return parsed.Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null, EnableDefaultExceptionHandler = false });
    }

    private static string? Problem(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..])
        {
            return $"There is no command {Spelling.Quote(word)}. {Spelling.Hint(word, command.Subcommands.Select(each => each.Name))}";
        }

        // The parser takes an unknown flag for the command's argument.
        var stray = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []).Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (stray.FirstOrDefault(token => token.StartsWith('-') && !Path.Exists(token))?.Split('=')[0] is { } flag)
        {
            var hint = Spelling.Nearest(flag, command.Options, option => option.Name)?.Name ?? (OptionTree.FindValue(flag) is { } option ? $"--set {option.Path}=VALUE" : null);
            return $"{command.Name} has no flag {Spelling.Quote(flag)}.{(hint is null ? "" : $" Did you mean {hint}?")}";
        }

        return parsed.Errors.Count > 0 ? parsed.Errors[0].Message : null;
    }
}
