using System.Text;
using MergeTraci.Core;

namespace MergeTraci.Studies.External;

/// <summary>A command line as words. Only white space and quotes mean anything, so a Windows path keeps its backslashes.</summary>
internal static class CommandWords
{
    public const string Option = "Controller.External.Command";

    /// <exception cref="InputException">A quote is not closed.</exception>
    public static string[] Split(string command)
    {
        var (words, word, inWord, quote) = (new List<string>(), new StringBuilder(), false, (char?)null);
        foreach (var letter in command + ' ')
        {
            if (quote is null && char.IsWhiteSpace(letter))
            {
                words.AddRange(inWord ? [word.ToString()] : []);
                word.Clear();
                inWord = false;
                continue;
            }

            inWord = true;
            if (quote is null ? letter is '"' or '\'' : letter == quote)
            {
                quote = quote is null ? letter : null;
            }
            else
            {
                word.Append(letter);
            }
        }

        return quote is null
            ? [.. words]
            : throw new InputException($"{Option} has a {quote} that is never closed. Close it or, if it is part of a name, put that name in the other kind of quotes.");
    }

    /// <summary>The commands between the semicolons that are not in quotes. There is always one, which may be empty.</summary>
    public static string[] List(string text)
    {
        List<string> commands = [];
        char? quote = null;
        var start = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (quote is null && text[i] == ';')
            {
                commands.Add(text[start..i].Trim());
                start = i + 1;
            }
            else if (quote is null ? text[i] is '"' or '\'' : text[i] == quote)
            {
                quote = quote is null ? text[i] : null;
            }
        }

        commands.Add(text[start..].Trim());
        return commands.FindAll(command => command.Length > 0) is { Count: > 0 } given ? [.. given] : [""];
    }

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.Length > 0 && !word.Any(letter => char.IsWhiteSpace(letter) || letter is '"' or '\'')
            ? word
            : $"\"{word.Replace("\"", "\"'\"'\"", StringComparison.Ordinal)}\""));

    /// <summary>With the full path for each word that names a file in <paramref name="folder"/>, so that it runs from anywhere.</summary>
    public static string Anchor(string command, string folder) =>
        Join(Split(command).Select(word => Path.Combine(folder, word) is var path && IsFile(path) ? Path.GetFullPath(path) : word));

    /// <summary>The files that it names.</summary>
    public static IEnumerable<string> Files(string command) => Split(command).Where(IsFile);

    // Reading a device, such as /dev/stdin, may never end.
    private static bool IsFile(string path) => File.Exists(path) && !path.StartsWith("/dev/", StringComparison.Ordinal);
}
