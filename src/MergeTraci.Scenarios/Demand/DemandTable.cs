using MergeTraci.Core;
using nietras.SeparatedValues;

namespace MergeTraci.Studies;

internal enum DemandColumn
{
    Time,
    Mainline,
    Ramp,
    Cav,
}

/// <summary>A row's line in the file, and its cells in the order of <see cref="DemandColumn"/>.</summary>
internal sealed record DemandRow(int Line, string[] Cells)
{
    public string this[DemandColumn column] => Cells[(int)column];

    public InputException Error(DemandColumn column, string problem) =>
        new($"line {Line}, column {OptionText.NameOf(column)}: {Spelling.Quote(this[column])} {problem}");
}

/// <summary>Finds the header, the separator and the rows of a demand table as a spreadsheet saves it.</summary>
internal sealed record DemandTable(char Separator, DemandRow Header, IReadOnlyList<DemandRow> Rows)
{
    private const int LinesAboveHeader = 100;
    private const int LongestLine = 100_000;

    /// <summary>What a header may add to a column's name.</summary>
    private static readonly string[] Suffixes = ["", "s", "seconds", "stamp", "flow", "share", "percent", "vehh", "vph", "vehperhour"];

    public bool HasShares => Header.Cells.Length > (int)DemandColumn.Cav && Rows.Any(row => row[DemandColumn.Cav].Length > 0);

    /// <summary>What a column's header says after its name, such as a unit.</summary>
    public string UnitOf(DemandColumn column) => Spelling.Plain(Header[column])[column.ToString().Length..];

    public static DemandTable Find(string text)
    {
        var start = 0;
        for (var line = 1; line <= LinesAboveHeader && start < text.Length; line++)
        {
            var end = text.IndexOf('\n', start) is >= 0 and var found ? found : text.Length;
            foreach (var separator in end - start > LongestLine ? "" : ",;\t| ")
            {
                var header = Records(text[start..end], separator, line).FirstOrDefault().Cells ?? [];
                if (Columns(header, line) is { } columns)
                {
                    var rows = ReadRows(text[Math.Min(end + 1, text.Length)..], separator, line + 1, header, columns);
                    var names = Array.ConvertAll(columns, column => header[column]);
                    if (rows is [var units, _, ..] && !units.Cells.Any(cell => cell is [>= '0' and <= '9', ..] || NumberText.Read(cell) is not null) && units.Cells.Any(cell => cell.Length > 0))
                    {
                        // A row of units belongs to the header, and is checked as such.
                        (names, rows) = ([.. names.Zip(units.Cells, (name, unit) => $"{name} {unit}")], rows[1..]);
                    }

                    return rows.Count > 0
                        ? new DemandTable(separator, new DemandRow(line, names), rows)
                        : throw new InputException("there are no rows under the header.");
                }
            }

            start = end + 1;
        }

        throw new InputException($"no header names the columns time, mainline and ramp (cav is optional). The file starts with {Spelling.Quote(text.TrimStart().Split('\n', 2)[0])}.");
    }

    private static int[]? Columns(string[] header, int line)
    {
        var names = Array.ConvertAll(header, cell => Spelling.Plain(cell.Split('(', '[')[0]));
        var found = Enum.GetNames<DemandColumn>()
            .Select(Spelling.Plain)
            .Select(column => Enumerable.Range(0, names.Length).Where(i => Suffixes.Any(suffix => names[i] == column + suffix)).ToList())
            .ToList();
        if (found.Take((int)DemandColumn.Cav).Any(places => places.Count == 0))
        {
            return null;
        }

        if (found.Find(places => places.Count > 1) is { } twice)
        {
            throw new InputException($"line {line} has both {Spelling.Quote(header[twice[0]])} and {Spelling.Quote(header[twice[1]])}. Keep one.");
        }

        // Other columns are left alone, but a misspelt optional one would be left alone in silence.
        if (found[(int)DemandColumn.Cav].Count == 0 && Array.FindIndex(names, name => name.Contains("cav", StringComparison.Ordinal) || name is "cva" or "acv" or "av" or "cv") is >= 0 and var near)
        {
            throw new InputException($"line {line} has the column {Spelling.Quote(header[near])}. Name it cav if it is the share of CAVs, or else remove it.");
        }

        return [.. found.SelectMany(places => places)];
    }

    private static List<DemandRow> ReadRows(string text, char separator, int firstLine, string[] header, int[] columns)
    {
        var (rows, width) = (new List<DemandRow>(), Array.FindLastIndex(header, cell => cell.Length > 0) + 1);
        foreach (var (line, cells) in Records(text, separator, firstLine))
        {
            if (cells.All(cell => cell.Length == 0) || IsComment(cells[0]) || cells.SequenceEqual(header))
            {
                continue;
            }

            if (cells.Skip(width).Any(cell => cell.Length > 0))
            {
                throw new InputException($"line {line} has more cells than the header's {width}. Put a number that has a comma in quotes, or write it with a decimal point.");
            }

            rows.Add(new DemandRow(line, Array.ConvertAll(columns, column => cells.ElementAtOrDefault(column) ?? "")));
            if (rows.Count > InputLimits.DemandRows)
            {
                throw new InputException($"there are more rows than the limit of {InputLimits.DemandRows}. Use longer intervals.");
            }
        }

        return rows;
    }

    /// <summary>Without the space it may be a spreadsheet's error, such as #REF!.</summary>
    private static bool IsComment(string firstCell) => firstCell is "#" or ['#', ' ', ..];

    private static IEnumerable<(int Line, string[] Cells)> Records(string text, char separator, int firstLine)
    {
        using var reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
            .FromText(text);
        for (var line = firstLine; Next(reader, line) is var (cells, lines); line += lines)
        {
            yield return (line, separator == ' ' ? Array.FindAll(cells, cell => cell.Length > 0) : cells);
        }
    }

    private static (string[] Cells, int Lines)? Next(SepReader reader, int line)
    {
        try
        {
            if (!reader.MoveNext())
            {
                return null;
            }
        }
        catch (NotSupportedException error)
        {
            throw new InputException("a row is too long to be demand. Is a quote left open?", error);
        }

        var row = reader.Current;
        if (row.Span.Length > LongestLine || (row.Span.Contains('\n') && row.Span.Count('"') % 2 == 1))
        {
            throw new InputException($"line {line} does not end. Is a quote left open?");
        }

        var cells = new string[row.ColCount];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = row[i].ToString().Trim().Trim('\u200B', '\uFEFF');
        }

        return (cells, row.Span.Count('\n') + 1);
    }
}
