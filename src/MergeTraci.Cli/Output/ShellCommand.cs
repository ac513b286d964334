namespace MergeTraci.Cli;

/// <summary>A command for the user to paste into a shell, in which every word stays the text that it is.</summary>
/// <param name="groups">Its words. Those of a group, such as a flag and its value, are kept on one line where they fit.</param>
internal sealed class ShellCommand(IReadOnlyList<string[]> groups)
{
    private const string Indent = "  ";
    private const string Continued = " \\";

    public override string ToString() => string.Join(' ', groups.SelectMany(words => words).Select(Quoted));

    /// <summary>Windows' two shells continue a line in different ways, so there it is one line.</summary>
    public IEnumerable<string> Lines(int width)
    {
        if (OperatingSystem.IsWindows())
        {
            return [ToString()];
        }

        var room = width - Continued.Length;
        List<string> lines = [""];
        foreach (var words in groups)
        {
            var whole = string.Join(' ', words.Select(Quoted));
            if (lines[^1].Length + 1 + whole.Length <= room)
            {
                lines[^1] += (lines[^1].Length == 0 ? "" : " ") + whole;
                continue;
            }

            foreach (var part in Indent.Length + whole.Length <= room ? [whole] : words.Select(word => Broken(word, room - Indent.Length)))
            {
                lines[^1] += Continued;
                lines.AddRange((Indent + part).Split('\n'));
            }
        }

        return lines;
    }

    /// <summary>A word that is longer than a line goes on in the next, with no space between its pieces.</summary>
    private static string Broken(string word, int room)
    {
        List<string> pieces = [""];
        foreach (var letter in word.EnumerateRunes())
        {
            pieces.AddRange(Quoted(pieces[^1] + letter).Length > room ? [""] : []);
            pieces[^1] += letter;
        }

        return string.Join("\\\n", pieces.Select(Quoted));
    }

    private static string Quoted(string word)
    {
        var plainSigns = OperatingSystem.IsWindows() ? @"_-./:+=\" : "_-./:+=,";
        if (word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || plainSigns.Contains(letter, StringComparison.Ordinal)))
        {
            return word;
        }

        // On Windows, double quotes serve both shells, unless one of them would expand what is inside. Then PowerShell's are taken.
        if (OperatingSystem.IsWindows())
        {
            return word.AsSpan().ContainsAny("\"$`%") ? $"'{word.Replace("'", "''", StringComparison.Ordinal)}'" : $"\"{word}\"";
        }

        return $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
    }
}
