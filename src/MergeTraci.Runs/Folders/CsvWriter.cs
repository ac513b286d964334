using System.Buffers;
using System.Text;

namespace MergeTraci.Studies;

/// <summary>The two forms of CSV that spreadsheets expect.</summary>
internal enum CsvStyle
{
    /// <summary>Commas between the cells.</summary>
    DecimalPoint,

    /// <summary>Semicolons between the cells, and a byte order mark, without which Excel does not read UTF-8.</summary>
    DecimalComma,
}

/// <summary>Streams rows of CSV in which numbers do not depend on the locale, and text stays text in a spreadsheet.</summary>
internal sealed class CsvWriter(TextWriter writer, CsvStyle style = CsvStyle.DecimalPoint) : IDisposable
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public CsvWriter(string path, CsvStyle style)
        : this(new StreamWriter(path, append: false, new UTF8Encoding(encoderShouldEmitUTF8Identifier: style == CsvStyle.DecimalComma)), style)
    {
    }

    /// <summary>Writes a whole table among a folder's new results. Its first row is the header.</summary>
    public static void Write(FolderUpdate update, string name, CsvStyle style, IEnumerable<object?[]> rows) => Disk.Writing(update.Folder, () =>
    {
        using var csv = new CsvWriter(update.Draft(name), style);
        foreach (var row in rows)
        {
            csv.Row(row);
        }
    });

    /// <summary>Null is an empty cell, and a choice has its kebab-case name.</summary>
    public void Row(params IEnumerable<object?> cells)
    {
        writer.Write(string.Join(style == CsvStyle.DecimalComma ? ';' : ',', cells.Select(Cell)));
        writer.Write('\n');
    }

    public void Dispose() => writer.Dispose();

    private string Cell(object? value)
    {
        var text = OptionText.Format(value);
        if (value is null or (ValueType and IConvertible))
        {
            return style == CsvStyle.DecimalComma ? text.Replace('.', ',') : text;
        }

        // A spreadsheet would run these as formulas. A text that already starts with the mark gets another, so that a reader can take one off.
        text = text.TrimStart(' ', '\'') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] ? "'" + text : text;

        // Where the comma is the decimal mark, "1.500" reads as a number and "1.5" as a date.
        var looksNumeric = style == CsvStyle.DecimalComma && text is [>= '0' and <= '9', ..];
        return looksNumeric || text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
