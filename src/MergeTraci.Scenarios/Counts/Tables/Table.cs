namespace MergeTraci.Studies.Counts;

/// <summary>A header that was found in a file, and a way to the rows under it.</summary>
/// <param name="Header">Its cells.</param>
/// <param name="Line">Its line, from 1.</param>
/// <param name="Title">The text above it.</param>
/// <param name="OpenRows">Starts a new pass over the rows.</param>
internal sealed record Table(string[] Header, int Line, string Title, Func<TableRows> OpenRows)
{
    /// <summary>Null in a workbook.</summary>
    public char? Separator { get; init; }

    /// <summary>Null unless the table is one of several sheets.</summary>
    public string? Sheet { get; init; }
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
