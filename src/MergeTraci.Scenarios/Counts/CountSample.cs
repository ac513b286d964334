using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>What a table's first rows show: their units, their stations and the form of their times.</summary>
internal sealed class CountSample
{
    public const int MostStations = 1000;

    private const int MostTimes = 1500;
    private const int MostRows = 20_000;
    private const int WholeRows = 20;

    private readonly List<string[]> _firstRows = [];

    /// <param name="layout">It has a time or an end.</param>
    /// <param name="remarks">Is told what was inferred.</param>
    /// <exception cref="InputException">There are no rows, or their times cannot be read.</exception>
    public CountSample(CountLayout layout, Remarks remarks)
    {
        using var rows = new DataRows(layout, new Remarks());
        var time = (layout.Time ?? layout.End)!;
        var timed = new OrderedDictionary<string, CountRow>();
        for (var count = 0; count < MostRows && timed.Count < MostTimes && rows.Next(); count++)
        {
            var row = rows.Take(layout.TimeColumns);
            timed.TryAdd(row[time], row);
            NoteStation(layout, rows.Cells);
            if (count < WholeRows)
            {
                _firstRows.Add(rows.Cells.ToArray());
            }
        }

        if (timed.Count == 0)
        {
            throw new InputException("there are no rows under the header.");
        }

        Layout = rows.Units is { } units ? layout.WithUnits(units) : layout;
        Times = new RowTimes(Layout, [.. timed.Values], remarks);
    }

    /// <summary>With the units from a row of their own.</summary>
    public CountLayout Layout { get; }

    public RowTimes Times { get; }

    /// <summary>Those that have been seen so far, up to a limit.</summary>
    public HashSet<string> Stations { get; } = new(StringComparer.OrdinalIgnoreCase);

    public void NoteStation(TableRows row) => NoteStation(Layout, row);

    public IEnumerable<string> FirstCells(Column column) => _firstRows.Select(row => row.ElementAtOrDefault(column.Index) ?? "").Where(cell => !NumberCells.IsMissing(cell));

    public bool HoldsText(Column column) => FirstCells(column).Any(cell => !HeaderCells.IsValue(cell));

    public bool HoldsNumbers(Column column) => FirstCells(column).Any() && FirstCells(column).All(HeaderCells.IsNumber);

    private void NoteStation(CountLayout layout, TableRows row)
    {
        if (layout.Station is { } column && Stations.Count < MostStations)
        {
            Stations.GetAlternateLookup<ReadOnlySpan<char>>().Add(row[column.Index]);
        }
    }
}
