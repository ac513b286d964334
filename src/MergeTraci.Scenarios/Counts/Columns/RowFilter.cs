using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>The option Demand.Counts.Where, which takes only the rows that have certain values in certain columns.</summary>
internal sealed class RowFilter
{
    public const string Option = "Demand.Counts.Where";

    private const int MostListed = 12;

    private readonly List<Condition> _conditions = [];

    /// <param name="items">Each is COLUMN=VALUE, or has several values joined by +.</param>
    /// <param name="layout">The table.</param>
    /// <param name="needsAllColumns">False for a ramp's own file, which need not have the mainline's columns.</param>
    /// <exception cref="InputException">An item is wrong.</exception>
    public RowFilter(IEnumerable<string> items, CountLayout layout, bool needsAllColumns)
    {
        foreach (var item in NamedColumns.Items(items))
        {
            if (item.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var values])
            {
                throw new InputException($"{Option} cannot have {Spelling.Quote(item)}. Write it like direction=N.");
            }

            if (NamedColumns.Find(layout.Table.Header, name) is var (index, _))
            {
                _conditions.Add(new Condition(layout.Columns[index], values));
            }
            else if (needsAllColumns)
            {
                throw new InputException($"{Option} names the column {Spelling.Quote(name)}, but the columns are {layout.ColumnList}.");
            }
        }
    }

    public IEnumerable<Column> Columns => _conditions.Select(condition => condition.Column);

    /// <summary>A way to write the option, for a message.</summary>
    public static string Mend(Column column, string value) => $"--set \"{Option}={column.Reference}={(Column.CanBeTyped(value) ? value : "VALUE")}\"";

    public bool Takes(TableRows row)
    {
        var takes = true;
        foreach (var condition in _conditions)
        {
            takes &= condition.Takes(row[condition.Column.Index]);
        }

        return takes;
    }

    /// <summary>After a pass, refuses a value that no row had.</summary>
    public void Check()
    {
        if (_conditions.Find(condition => !condition.WasMet) is { } unmet)
        {
            throw new InputException(
                $"no row has {Spelling.Quote(unmet.Text)} in the column {unmet.Column} ({Option}). It has {Spelling.Few(unmet.Others.Select(Spelling.Quote), MostListed)}.");
        }
    }

    private sealed class Condition(Column column, string text)
    {
        private const int MostOthers = 100;

        private readonly HashSet<string> _values = new([text, .. text.Split('+', StringSplitOptions.TrimEntries)], StringComparer.OrdinalIgnoreCase);

        public Column Column => column;

        public string Text => text;

        public bool WasMet { get; private set; }

        public HashSet<string> Others { get; } = [];

        public bool Takes(ReadOnlySpan<char> cell)
        {
            var takes = _values.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell);
            WasMet |= takes;
            if (!WasMet && Others.Count < MostOthers)
            {
                Others.GetAlternateLookup<ReadOnlySpan<char>>().Add(cell);
            }

            return takes;
        }
    }
}
