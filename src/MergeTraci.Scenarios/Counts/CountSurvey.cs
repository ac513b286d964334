using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>What a table of counts holds before anything is chosen from it. What cannot be told is left empty, and reading it then says why.</summary>
internal sealed class CountSurvey
{
    private const int ShownRows = 3;

    public CountSurvey(CountLayout layout, CountOptions options)
    {
        Layout = layout;
        FirstRows = layout.Table.FirstRows(ShownRows);
        Filtered = [.. new RowFilter(options.Where, layout, needsAllColumns: false).Columns.Select(column => column.Index)];
        if ((layout.Time ?? layout.End) is null)
        {
            return;
        }

        try
        {
            var sample = new CountSample(layout, new Remarks());
            Layout = sample.Layout;
            IsWide = !Layout.HasFlowOf(null) && !Layout.HasFlowOf(CountLayout.Mainline);
            var numbers = Layout.Unkeyed.Where(column => sample.HoldsNumbers(column) && column.Index > sample.Times.Column.Index);
            Stations = IsWide ? [.. numbers.Select(column => column.Reference)] : sample.Stations;
            HasDateInParts = Layout is { Year: not null, Month: not null, Date: { } date } && sample.FirstCells(date).All(cell => cell.Length <= 2);
            ReadAll(sample);
            HasDates = sample.Times.Dates.Any;
            if (sample.Times.Dates.IsDayFirst(options.DayFirst, Layout.Agency?.DayFirst, mustKnow: false, new Remarks()) is { } dayFirst)
            {
                Days = [.. sample.Times.Dates.Days(dayFirst).Distinct()];
            }
        }
        catch (InputException)
        {
            // What has been found so far helps to mend it.
        }
    }

    public CountLayout Layout { get; }

    /// <summary>As the file has them.</summary>
    public IReadOnlyList<string[]> FirstRows { get; }

    /// <summary>Whether no column is known to hold flows, so that any column of numbers may be a station.</summary>
    public bool IsWide { get; }

    /// <summary>A wide table's columns of numbers, or else the values of the station column, up to <see cref="CountSample.MostStations"/>.</summary>
    public IReadOnlyCollection<string> Stations { get; } = [];

    /// <summary>The indexes of the columns by which rows are chosen.</summary>
    public IReadOnlyList<int> Filtered { get; }

    public bool HasDates { get; }

    /// <summary>Whether the year and the month have columns of their own.</summary>
    public bool HasDateInParts { get; }

    /// <summary>Empty without dates, or where the order of day and month is open.</summary>
    public IReadOnlyList<DateOnly> Days { get; } = [];

    private static void ReadAll(CountSample sample)
    {
        var layout = sample.Layout;
        using var rows = new DataRows(layout, new Remarks());
        var dated = sample.Times.DateSource;
        var before = "";
        while (rows.Next())
        {
            sample.NoteStation(rows.Cells);
            if (layout.Month is not null || !rows.Cells[dated.Index].SequenceEqual(before))
            {
                before = rows.Cells[dated.Index].ToString();
                sample.Times.DateOf(rows.Take(layout.TimeColumns));
            }
        }
    }
}
