using System.Text.RegularExpressions;

namespace MergeTraci.Cli;

/// <summary>
/// Lays out a table within a width. Headers are broken into lines first, and then long texts. If that is not enough,
/// the table goes on below with its further columns. A column without any text is left out.
/// </summary>
internal static partial class ConsoleTable
{
    private const string Gap = "  ";

    /// <summary>A text is broken into lines no narrower than this.</summary>
    private const int MinTextWidth = 22;

    /// <summary>A longer word is cut.</summary>
    private const int MaxWordWidth = 40;

    /// <param name="headers">One for each column.</param>
    /// <param name="rows">Plain text.</param>
    /// <param name="keyColumns">How many of the first columns name a row. They are aligned left, and repeated where the table goes on.</param>
    /// <param name="width">In a terminal's columns.</param>
    public static IEnumerable<string> Lines(IReadOnlyList<string> headers, IReadOnlyList<string[]> rows, int keyColumns, int width)
    {
        var columns = headers
            .Select((header, index) => new Column(header, [.. rows.Select(row => row.ElementAtOrDefault(index) ?? "")], IsKey: index < keyColumns))
            .Where(column => rows.Count == 0 || Array.Exists(column.Cells, cell => cell.Length > 0))
            .ToList();
        return Parts(columns, width).SelectMany(part => Draw(part, Widths(part, width)).Prepend("")).Skip(1);
    }

    private static int Total(IEnumerable<int> widths) => widths.Sum(width => width + Gap.Length) - Gap.Length;

    private static List<List<Column>> Parts(List<Column> columns, int width)
    {
        bool Fits(IEnumerable<Column> part) => Total(part.Select(column => column.MinWidth)) <= width;
        if (Fits(columns))
        {
            return [columns];
        }

        // Where the keys would leave no room, the rows are numbered instead.
        var keys = columns.FindAll(column => column.IsKey);
        var repeatsKeys = keys.Count < columns.Count && columns.Skip(keys.Count).All(column => Fits(keys.Append(column)));
        List<Column> first = repeatsKeys ? keys : [new("row", [.. columns[0].Cells.Select((_, row) => $"{row + 1}")], IsKey: true)];
        List<List<Column>> parts = [[.. first]];
        foreach (var column in columns.Skip(repeatsKeys ? keys.Count : 0))
        {
            if (parts[^1].Count > first.Count && !Fits(parts[^1].Append(column)))
            {
                parts.Add([.. first]);
            }

            parts[^1].Add(column);
        }

        return parts;
    }

    private static int[] Widths(List<Column> columns, int width)
    {
        int[] widths = [.. columns.Select(column => Math.Max(TextWidth.Of(column.Header), column.CellWidth))];
        Shrink(column => Math.Max(column.CellWidth, column.MinWidth));
        Shrink(column => column.MinWidth);
        return widths;

        void Shrink(Func<Column, int> floorOf)
        {
            var floors = columns.ConvertAll(column => floorOf(column));
            while (Total(widths) > width)
            {
                var loosest = Enumerable.Range(0, widths.Length).MaxBy(i => widths[i] - floors[i]);
                if (widths[loosest] <= floors[loosest])
                {
                    return;
                }

                widths[loosest]--;
            }
        }
    }

    private static IEnumerable<string> Draw(List<Column> columns, int[] widths)
    {
        var headers = columns.Select((column, i) => column.HeaderLines(widths[i])).ToList();
        var headerHeight = headers.Max(lines => lines.Count);
        headers.ForEach(lines => lines.InsertRange(0, Enumerable.Repeat("", headerHeight - lines.Count)));
        var rows = columns[0].Cells.Select((_, row) => columns.Select((column, i) => TextWidth.Wrap(column.Cells[row], widths[i])).ToList()).ToList();
        widths = [.. columns.Select((_, i) => rows.Append(headers).Max(cells => cells[i].Max(TextWidth.Of)))];
        return [.. Row(headers), string.Join(Gap, widths.Select(width => new string('-', width))), .. rows.SelectMany(Row)];

        IEnumerable<string> Row(List<List<string>> cells) => Enumerable.Range(0, cells.Max(lines => lines.Count))
            .Select(line => string.Join(Gap, cells.Select((lines, i) => columns[i].Pad(lines.ElementAtOrDefault(line) ?? "", widths[i]))).TrimEnd());
    }

    /// <summary>The dots in an option's name, after which it may be broken.</summary>
    [GeneratedRegex(@"(?<=[a-z]\.)(?=[A-Z])")]
    private static partial Regex AfterSection();

    [GeneratedRegex(@"\p{L}{6}")]
    private static partial Regex LongWord();

    private sealed record Column(string Header, string[] Cells, bool IsKey)
    {
        private readonly bool _isText = IsKey || Array.Exists(Cells, LongWord().IsMatch);
        private readonly string _breakableHeader = AfterSection().Replace(Header, " ");

        public int CellWidth { get; } = Cells.Select(TextWidth.Of).Append(1).Max();

        public int MinWidth => Math.Max(Math.Min(CellWidth, MinTextWidth), Math.Min(MaxWordWidth, Cells.Append(_breakableHeader).Max(TextWidth.OfLongestWord)));

        public List<string> HeaderLines(int width) =>
            TextWidth.Of(Header) <= width ? [Header] : TextWidth.Wrap(_breakableHeader, width).ConvertAll(line => line.Replace(". ", ".", StringComparison.Ordinal));

        public string Pad(string text, int width)
        {
            var padding = new string(' ', Math.Max(0, width - TextWidth.Of(text)));
            return _isText ? text + padding : padding + text;
        }
    }
}
