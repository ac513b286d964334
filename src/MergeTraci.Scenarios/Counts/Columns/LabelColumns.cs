using System.Text.RegularExpressions;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>Watches the columns that are not read as measurements, so that rows of two stations or directions are never joined in silence.</summary>
internal sealed partial class LabelColumns
{
    private const int MostColumns = 30;
    private const int MostListed = 5;

    private readonly CountLayout _layout;
    private readonly int _firstValue;
    private readonly Dictionary<Column, bool> _numbersRows = [];

    /// <param name="sample">The table and its first rows.</param>
    /// <param name="read">The columns that are read, or that choose rows.</param>
    /// <param name="firstValue">The index from which numbers are measurements, and no longer names.</param>
    public LabelColumns(CountSample sample, IEnumerable<Column> read, int firstValue)
    {
        _layout = sample.Layout;
        _firstValue = firstValue;
        var unread = _layout.Columns.Except(read).Where(column => !column.IsIgnored && !_layout.IsAcross(column) && (IsPlace(column) || !Calendar().IsMatch(column.Said)));
        Columns = [.. unread.Where(MayLabel).OrderBy(column => !IsPlace(column)).Take(MostColumns)];

        bool MayLabel(Column column) => IsPlace(column) || IsLaneOrClass(column) || sample.HoldsText(column) || (column.Index < firstValue && _layout.Agency is null);
    }

    public Column[] Columns { get; }

    /// <summary>Whether the rows agree in all else that is read.</summary>
    public bool MeasureAlike(CountRow one, CountRow other) =>
        Enumerable.Range(0, one.Cells.Length).All(i => one.Cells[i] == other.Cells[i] || Array.Exists(Columns, column => column.Index == i));

    /// <summary>The column that tells two rows of one time apart. Null if none does, or only one that numbers the rows.</summary>
    public Column? Between(CountRow one, CountRow other, IEnumerable<CountRow> all) =>
        Array.Find(Columns, column => !Same(one[column], other[column]) && !NumbersAll(column, all));

    /// <summary>Whether its values are stations or directions, of which only one can be meant.</summary>
    public bool IsPlace(Column column) => column == _layout.Station || Direction().IsMatch(column.Said);

    /// <summary>A sentence with the column's values, and one on how to choose.</summary>
    public string Mend(Column column, IEnumerable<CountRow> rows)
    {
        var values = ValuesOf(rows.Select(row => row[column]));
        var choice = column == _layout.Station && _layout.IsProfile ? "--mainline-station" : RowFilter.Mend(column, values.FirstOrDefault() ?? "");
        var roles = column == _layout.Station ? "" : $" If they are stations, lanes or classes, add {NamedColumns.Mend("station=" + column.Reference)}, or lane or class.";
        return $"The column {column} tells rows apart: it has {Spelling.Few(values.Select(Spelling.Quote), MostListed)}. Choose one with {choice}.{roles}";
    }

    /// <summary>Refuses rows of several places that would run one after the other, and warns where another column may mean the same.</summary>
    /// <param name="streams">The rows of each lane and class, in time order.</param>
    /// <param name="remarks">Takes the warnings.</param>
    public void Check(IEnumerable<List<TimedRow>> streams, Remarks remarks)
    {
        var warned = new HashSet<Column>();
        foreach (var rows in streams)
        {
            foreach (var column in Columns.Where(column => !warned.Contains(column) && Divides(column, rows)))
            {
                var mend = $"{Mend(column, rows.Select(row => row.Row))} If the rows belong together, add {NamedColumns.Mend("ignore=" + column.Reference)}.";
                if (IsPlace(column))
                {
                    throw new InputException($"rows of several places would run one after the other. {mend}");
                }

                warned.Add(column);
                remarks.Warn($"Rows that may not belong together run one after the other. {mend}");
            }
        }
    }

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static List<string> ValuesOf(IEnumerable<string> cells) => [.. cells.Where(cell => cell.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>A profile does not read such a column unless the user names it.</summary>
    private static bool IsLaneOrClass(Column column) => ColumnNames.Lanes.Contains(column.Plain) || ColumnNames.Classes.Contains(column.Plain);

    /// <summary>Whether each row has a value of its own that names nothing else, such as its number or a comment.</summary>
    private bool NumbersRows(Column column, List<string> cells)
    {
        var isId = column is { Plain: "id", IsNamed: false };
        var holdsNames = IsPlace(column) || IsLaneOrClass(column) || (column.Index < _firstValue && !cells.Exists(cell => cell.Any(char.IsDigit)));
        return (isId || !holdsNames) && ValuesOf(cells).Count == cells.Count(cell => cell.Length > 0);
    }

    private bool NumbersAll(Column column, IEnumerable<CountRow> rows) =>
        _numbersRows.TryGetValue(column, out var known) ? known : _numbersRows[column] = NumbersRows(column, [.. rows.Select(row => row[column])]);

    private bool Divides(Column column, List<TimedRow> rows)
    {
        var cells = rows.ConvertAll(row => row.Row[column]);
        var values = ValuesOf(cells);
        if (values.Count < 2 || NumbersRows(column, cells))
        {
            return false;
        }

        if (IsPlace(column) || IsLaneOrClass(column))
        {
            return true;
        }

        // A short code that changes only at midnight is a kind of day.
        var changes = Enumerable.Range(1, rows.Count - 1).Where(i => !Same(cells[i], cells[i - 1])).ToList();
        var changesAtMidnight = changes.TrueForAll(i => TimeText.DayOf(rows[i].Clock) != TimeText.DayOf(rows[i - 1].Clock));
        if (changesAtMidnight && values.TrueForAll(value => value.Length == 1))
        {
            return false;
        }

        // Numbers are names only where each is whole and stands in one block of rows.
        var standInBlocks = changes.Count == values.Count - 1 && rows.Count >= 2 * values.Count;
        return values.Exists(HeaderCells.IsValue) ? standInBlocks && values.TrueForAll(value => value.All(char.IsAsciiDigit)) : !values.Exists(NumberCells.IsMissing);
    }

    [GeneratedRegex(@"\b(?:direction|dir|bound|\w*richtung|\w*richting)\b")]
    private static partial Regex Direction();

    [GeneratedRegex(@"\b(?:\w*day|dow|week\w*|month|year|date|time|hour|minute|zone|occ\w*)\b")]
    private static partial Regex Calendar();
}
