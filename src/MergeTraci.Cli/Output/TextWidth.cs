using System.Text.RegularExpressions;

namespace MergeTraci.Cli;

/// <summary>Measures text in a terminal's columns, and breaks it into lines.</summary>
internal static partial class TextWidth
{
    /// <summary>East Asian letters take two columns.</summary>
    public static int Of(string text) => text.Sum(letter => letter >= '\u2E80' ? 2 : 1);

    /// <summary>As much of the start as fits.</summary>
    public static string Start(string text, int columns)
    {
        var used = 0;
        return string.Concat(text.EnumerateRunes().TakeWhile(letter => (used += Of(letter.ToString())) <= columns));
    }

    /// <summary>The width of the longest part that <see cref="Wrap"/> keeps together.</summary>
    public static int OfLongestWord(string text) => Word().Matches(text).Select(word => Of(word.Value.TrimStart())).Append(0).Max();

    /// <summary>
    /// Breaks at spaces, but not within a value with its interval and unit. Each line after the first starts with <paramref name="indent"/>.
    /// A word that is longer than a line is cut, unless it is a path and <paramref name="keepsPaths"/> is set.
    /// </summary>
    public static List<string> Wrap(string text, int columns, string indent = "", bool keepsPaths = false)
    {
        List<string> lines = [""];
        foreach (var word in Word().Matches(text).Select(match => match.Value))
        {
            if (lines[^1].Length == 0 || Of(lines[^1]) + Of(word) <= columns)
            {
                lines[^1] += word;
            }
            else
            {
                lines.Add(indent + word.TrimStart());
            }

            var staysWhole = keepsPaths && word.AsSpan().ContainsAny('/', '\\');
            while (!staysWhole && Of(lines[^1]) > columns && Start(lines[^1], columns) is var fitting && fitting.Length > indent.Length)
            {
                lines.Add(indent + lines[^1][fitting.Length..]);
                lines[^2] = fitting;
            }
        }

        return lines;
    }

    /// <summary>A word with the space before it.</summary>
    [GeneratedRegex(@"\s*\S+( ± \S+)?((?<=[0-9]) (s|m|km/h|veh/h)\b\S*)?")]
    private static partial Regex Word();
}
