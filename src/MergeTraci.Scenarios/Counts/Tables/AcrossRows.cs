namespace MergeTraci.Studies.Counts;

/// <summary>Gives a row whose times run across once for each time, with that time and its flow as two more cells.</summary>
internal sealed class AcrossRows(TableRows rows, TimesAcross across) : TableRows
{
    private const int AddedCells = 2;

    private readonly int _width = across.Header.Length;
    private int _time = across.Times.Count;

    /// <summary>A row of totals or of words is given once, without a time.</summary>
    private bool _hasCounts;

    public override int Count => Math.Max(rows.Count, _width) + AddedCells;

    public override ReadOnlySpan<char> this[int column] => (column - _width) switch
    {
        < 0 => rows[column],
        >= AddedCells => rows[column - AddedCells],
        _ when !_hasCounts => [],
        0 => across.Times[_time].Time,
        _ => rows[across.Times[_time].Column],
    };

    public override bool Next()
    {
        if (_hasCounts && ++_time < across.Times.Count)
        {
            return true;
        }

        while (rows.Next())
        {
            var cells = rows.ToArray();
            if (cells.Filled() > 0 && !cells.Take(_width).SequenceEqual(across.Header))
            {
                Line = rows.Line;
                _time = 0;
                _hasCounts = cells.Any(HeaderCells.IsValue) && !DataRows.IsTotal(cells.First(cell => cell.Length > 0));
                return true;
            }
        }

        return false;
    }

    public override void Dispose() => rows.Dispose();
}
