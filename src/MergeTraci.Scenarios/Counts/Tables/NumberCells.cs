using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>A row that was chosen, with the cells that are read. The others are null.</summary>
internal sealed record CountRow(int Line, string?[] Cells)
{
    public string this[Column? column] => column is null ? "" : Cells[column.Index] ?? "";

    public InputException Error(Column column, string problem) => new($"line {Line}, column {column}: {Spelling.Quote(this[column])} {problem}");
}

/// <summary>Reads a table's numbers. The cells that can be read in one way only show what "1,500" means in the others.</summary>
internal sealed class NumberCells
{
    private static readonly string[] MissingMarks = ["", "na", "nan", "null", "none", "nil", "missing", "nodata", "x"];
    private static readonly double[] MissingNumbers = [-1, -9, -99, -999, -9999, 9999, 65_535, 99_999];

    private readonly bool _commasSeparateCells;
    private readonly bool _seenPoint;
    private readonly bool _seenComma;

    public NumberCells(IEnumerable<string> cells, char? separator)
    {
        _commasSeparateCells = separator == ',';
        foreach (var number in cells.Where(cell => cell.AsSpan().ContainsAny('.', ',')).Select(NumberText.Read))
        {
            _seenPoint |= number is { WithComma: null };
            _seenComma |= number is { WithPoint: null };
        }
    }

    public static bool IsMissing(string cell) => MissingMarks.Contains(Spelling.Plain(cell));

    /// <summary>A number that is no percentage.</summary>
    public double Plain(CountRow row, Column column) => Read(row, column, isShare: false) switch
    {
        null => throw row.Error(column, row[column].Length == 0 ? "is empty. Fill it in, or remove the row." : "is not a number."),
        (_, IsPercent: true) => throw row.Error(column, "is a percentage, and only a share may be one."),
        var (value, _) => value,
    };

    /// <summary>A plain number, or NaN where the cell is marked as missing.</summary>
    public double Flow(CountRow row, Column column)
    {
        if (IsMissing(row[column]))
        {
            return double.NaN;
        }

        var value = Plain(row, column);
        return MissingNumbers.Contains(value) ? double.NaN
            : value < 0 ? throw row.Error(column, "is below 0. Write -1 or nothing for a missing value.")
            : value;
    }

    /// <summary>A number that is never in the thousands, such as a share or a speed. NaN where there is none, or a negative one.</summary>
    public (double Value, bool IsPercent) Small(CountRow row, Column? column) =>
        column is not null && Read(row, column, isShare: true) is { Value: >= 0 } number && !MissingNumbers.Contains(number.Value) ? number : (double.NaN, false);

    /// <summary>The share of CAVs, or NaN where the cell is marked as missing. It is not held to its range.</summary>
    public double CavShare(CountRow row, Column column) => IsMissing(row[column]) ? double.NaN
        : Read(row, column, isShare: true) is not var (value, isPercent) ? throw row.Error(column, "is not a number.")
        : isPercent || column.SaysPercent ? NumberText.FromPercent(value)
        : value;

    private (double Value, bool IsPercent)? Read(CountRow row, Column column, bool isShare)
    {
        if (NumberText.Read(row[column]) is not { } number)
        {
            return null;
        }

        if (number is not { WithPoint: { } point, WithComma: { } comma } || point == comma)
        {
            return (number.WithPoint ?? number.WithComma ?? double.NaN, number.IsPercent);
        }

        // Where commas separate the cells, "1,500" is not written for one and a half.
        var value = isShare ? Math.Min(point, comma)
            : _seenPoint != _seenComma ? (_seenPoint ? point : comma)
            : _commasSeparateCells && !_seenComma && point > comma ? point
            : throw row.Error(column, $"may mean {OptionText.Format(Math.Max(point, comma))} or {OptionText.Format(Math.Min(point, comma))}. Save the numbers without thousands separators, or with another number of decimals.");
        return (value, number.IsPercent);
    }
}
