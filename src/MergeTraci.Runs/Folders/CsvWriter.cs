using System.Buffers;
using System.Text;

namespace MergeTraci.Studies;

/// <summary>Streams rows of CSV in which numbers are invariant and text stays text in a spreadsheet.</summary>
internal sealed class CsvWriter(TextWriter writer) : IDisposable
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public CsvWriter(string path)
        : this(new StreamWriter(path, append: false, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)))
    {
    }

    /// <summary>Null is an empty cell, and a choice has its kebab-case name.</summary>
    public void Row(params IEnumerable<object?> cells)
    {
        writer.Write(string.Join(',', cells.Select(Cell)));
        writer.Write('\n');
    }

    public void Dispose() => writer.Dispose();

    private static string Cell(object? value)
    {
        var text = OptionText.Format(value);
        if (value is null or ValueType)
        {
            return text;
        }

        // A spreadsheet would run these as formulas.
        text = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
