namespace MergeTraci.Studies.Counts;

/// <summary>A header that was found in a file, and a way to the rows under it.</summary>
/// <param name="Header">Its cells.</param>
/// <param name="Line">Its last line, from 1. Without a header, the line before the first row.</param>
/// <param name="Title">The text above it.</param>
/// <param name="RowsAfter">Starts a new pass over the rows after a line.</param>
internal sealed record Table(string[] Header, int Line, string Title, Func<int, TableRows> RowsAfter)
{
    /// <summary>What kind of file it is in, for the user.</summary>
    public required string Format { get; init; }

    /// <summary>Null unless it is in a text file.</summary>
    public char? Separator { get; init; }

    /// <summary>Null unless it is in a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>From 0 to 2. Without a header, its cells are empty.</summary>
    public int HeaderRows { get; init; } = 1;

    /// <summary>Null unless the times run across the columns.</summary>
    public TimesAcross? Across { get; init; }

    /// <summary>Whether the text is not Unicode, and nothing says what it is.</summary>
    public bool IsEncodingGuessed { get; init; }

    /// <summary>What was left out or assumed in finding it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For a message.</summary>
    public string HeaderPlace => HeaderRows switch
    {
        0 => "the table without a header",
        1 => $"line {Line}",
        _ => $"the header in lines {Line - 1} and {Line}",
    };

    public TableRows OpenRows() => RowsAfter(Line);

    public Table WithWarning(string warning) => this with { Warnings = [.. Warnings, warning] };

    /// <summary>The table whose first row was taken for this header.</summary>
    public Table WithoutHeader() => this with { Header = Array.ConvertAll(Header, _ => ""), Line = Line - 1, HeaderRows = 0 };

    /// <summary>The first rows that are not empty, each once.</summary>
    public List<string[]> FirstRows(int count)
    {
        using var rows = OpenRows();
        var first = new List<string[]>();
        var line = 0;
        while (first.Count < count && rows.Next())
        {
            if (rows.Line != line && rows.ToArray() is var cells && cells.Filled() > 0)
            {
                first.Add(cells);
            }

            line = rows.Line;
        }

        return first;
    }
}

/// <summary>One pass over a table's rows. It holds one row at a time.</summary>
internal abstract class TableRows : IDisposable
{
    /// <summary>The row's line in the file.</summary>
    public int Line { get; protected set; }

    public abstract int Count { get; }

    /// <summary>A trimmed cell, which is empty beyond the row's end.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool Next();

    public abstract void Dispose();

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];
}
