using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>Tells a table's rows of data from what else stands under its header: units, comments, totals and closing words.</summary>
internal sealed class DataRows : IDisposable
{
    private static readonly string[] Totals =
        [.. "total totals subtotal grandtotal dailytotal sum summe gesamt totaal average avg mean mittel gemiddelde min minimum max maximum peak".Split(' ')];

    private readonly CountLayout _layout;
    private readonly Column _time;
    private readonly int _width;
    private readonly Remarks _remarks;
    private bool _isFirst = true;
    private string _date = "";

    public DataRows(CountLayout layout, Remarks remarks)
    {
        _layout = layout;
        _time = (layout.Time ?? layout.End)!;
        _width = Math.Max(Array.FindLastIndex(layout.Table.Header, cell => cell.Length > 0), _time.Index) + 1;
        _remarks = remarks;
        Cells = layout.Table.OpenRows();
    }

    public TableRows Cells { get; }

    /// <summary>The row of units under the header, once it has been passed.</summary>
    public string[]? Units { get; private set; }

    public bool Next()
    {
        int? untimed = null;
        while (Cells.Next())
        {
            if (!IsData())
            {
                continue;
            }

            if (untimed is { } line)
            {
                throw new InputException($"line {line}, column {_time} is empty. Fill it in, or remove the row.");
            }

            _isFirst = false;
            if (Cells[_time.Index].IsEmpty)
            {
                untimed = Cells.Line;
                continue;
            }

            if (_layout.Date is { } date && Cells[date.Index] is { IsEmpty: false } written && !written.SequenceEqual(_date))
            {
                _date = written.ToString();
            }

            return true;
        }

        if (untimed is { } last)
        {
            _remarks.Tally("Left out as a closing row without a time", last);
        }

        return false;
    }

    /// <summary>The row, with the cells of these columns. An empty date is that of the row above.</summary>
    public CountRow Take(Column[] columns)
    {
        for (var i = _width; i < Cells.Count && _layout.Table.Separator is not null; i++)
        {
            if (!Cells[i].IsEmpty)
            {
                throw new InputException($"line {Cells.Line} has more cells than the header's {_width}. Put a number that has a comma in quotes, or write it with a decimal point.");
            }
        }

        var cells = new string?[_layout.Columns.Count];
        foreach (var column in columns)
        {
            cells[column.Index] = ReferenceEquals(column, _layout.Date) ? _date : Cells[column.Index].ToString();
        }

        return new CountRow(Cells.Line, cells);
    }

    public void Dispose() => Cells.Dispose();

    private static bool IsNumeric(string cell) => cell is [>= '0' and <= '9', ..] || NumberText.Read(cell) is not null;

    private bool IsData()
    {
        // Without the space it may be a spreadsheet's error, such as #REF!.
        if (Cells[0] is "#" or ['#', ' ', ..])
        {
            return false;
        }

        // Nearly every row is known by its time alone. "24 h total" is not one of them.
        var time = Cells[_time.Index];
        var endsInWord = time.Length >= 5 && char.IsLetter(time[^1]) && char.IsLetter(time[^4]);
        if (time is [>= '0' and <= '9', ..] && !endsInWord && Cells.Count >= _width)
        {
            return true;
        }

        var cells = Cells.ToArray();
        var filled = Array.FindAll(cells, cell => cell.Length > 0);
        if (filled.Length == 0 || cells.SequenceEqual(_layout.Table.Header))
        {
            return false;
        }

        var written = time.ToString();
        if (_isFirst && Units is null && !filled.Any(IsNumeric) && !filled.Any(cell => cell.StartsWith('#')) && filled.Length > 1)
        {
            Units = cells;
            return false;
        }

        var label = written.Length > 0 ? written : filled[0];
        var isTotal = Column.Words(label).Split(' ').Any(Totals.Contains);
        var isWords = !IsNumeric(label) && filled.All(cell => NumberText.Read(cell) is null);

        // Where WebTRIS's monthly files are joined, each brings its lines about the site.
        var isOtherTitle = _layout.Agency?.SlotSeconds is not null && !written.Contains(':', StringComparison.Ordinal) && filled.Length <= 3;
        if (isTotal || isOtherTitle || (isWords && (filled.Length == 1 || ClockText.Read(written) is null)))
        {
            _remarks.Tally(isTotal ? "Left out as totals" : "Left out as text without counts", Cells.Line);
            return false;
        }

        return true;
    }
}
