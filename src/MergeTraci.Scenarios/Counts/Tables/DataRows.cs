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

    /// <summary>Each column's last text, which the next row shares where it has the same.</summary>
    private readonly string[] _texts;
    private bool _isFirst = true;
    private string _date = "";

    public DataRows(CountLayout layout, Remarks remarks)
    {
        _layout = layout;
        _time = (layout.Time ?? layout.End)!;
        _width = layout.Table.HeaderRows == 0 ? layout.Columns.Count : layout.Columns.Last(column => column.Header.Length > 0 || column.IsNamed).Index + 1;
        _remarks = remarks;
        _texts = [.. layout.Columns.Select(_ => "")];
        Cells = layout.Table.OpenRows();
    }

    public TableRows Cells { get; }

    /// <summary>The row of units under the header, once it has been passed.</summary>
    public string[]? Units { get; private set; }

    private string FirstWidth => _layout.Table switch
    {
        { Across: { } across } => $"the first row's {across.Header.Length}",
        { HeaderRows: 0 } => $"the first row's {_width}",
        _ => $"the header's {_width}",
    };

    public static bool IsTotal(string label) => Column.Words(label).Split(' ').Any(Totals.Contains);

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
            _remarks.Tally("Left out as a closing row without a time", last, isWarning: true);
        }

        return false;
    }

    /// <summary>The row, with the cells of these columns. An empty date is that of the row above.</summary>
    /// <param name="columns">Those that are read.</param>
    /// <param name="labels">Those that are only watched, and may hold anything.</param>
    public CountRow Take(Column[] columns, Column[]? labels = null)
    {
        for (var i = _width; i < Cells.Count && _layout.Table.Separator is not null; i++)
        {
            if (!Cells[i].IsEmpty)
            {
                throw new InputException($"line {Cells.Line} has more cells than {FirstWidth}. Put a number that has a comma in quotes, or write it with a decimal point.");
            }
        }

        var cells = new string?[_layout.Columns.Count];
        foreach (var column in columns)
        {
            cells[column.Index] = Text(column);
        }

        foreach (var column in labels ?? [])
        {
            cells[column.Index] = IsFormula(Cells[column.Index]) ? "" : Text(column);
        }

        return new CountRow(Cells.Line, cells);
    }

    public void Dispose() => Cells.Dispose();

    private static bool IsNumeric(string cell) => cell is [>= '0' and <= '9', ..] || NumberText.Read(cell) is not null;

    /// <summary>A workbook gives a formula in place of a result that it lacks.</summary>
    private bool IsFormula(ReadOnlySpan<char> cell) => cell is ['=', ..] && _layout.Table.Sheet is not null;

    private string Text(Column column)
    {
        var cell = Cells[column.Index];
        if (IsFormula(cell))
        {
            throw new InputException(
                $"line {Cells.Line}, column {column}: the formula {Spelling.Quote(cell.ToString())} has no saved result. "
                + "Open the workbook in a spreadsheet program, which calculates its formulas, and save it again.");
        }

        if (ReferenceEquals(column, _layout.Date))
        {
            return TimeParts.Date(_date, Cells, _layout);
        }

        if (!cell.SequenceEqual(_texts[column.Index]))
        {
            _texts[column.Index] = cell.ToString();
        }

        var hasParts = ReferenceEquals(column, _time) && (_layout.Minute ?? _layout.Second) is not null;
        return hasParts ? TimeParts.Clock(_texts[column.Index], Cells, _layout) : _texts[column.Index];
    }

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

        if (IsFormula(time))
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
        var isTotal = IsTotal(label);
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
