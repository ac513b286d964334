using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>One pass over a table, which keeps the rows of the chosen stations and days.</summary>
internal sealed class CountScan
{
    private readonly HashSet<string> _stations;
    private readonly Dictionary<StationPart, List<CountRow>> _rows = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<StationPart> _found = new(ReferenceEqualityComparer.Instance);

    public CountScan(CountLayout layout, IReadOnlyList<StationRequest> stations, CountWindow window, CountOptions options)
    {
        Window = window;
        Options = options;
        Sample = new CountSample(layout, Remarks);
        _stations = Sample.Stations;
        List<List<StationPart>> parts = [.. stations.Select(station => StationPart.Of(station, Layout, _stations))];
        Parts = [.. parts.Select(own => Beside(own, parts))];
        var filter = new RowFilter(options.Where, Layout, needsAllColumns: stations.Any(station => !station.IsRamp));
        List<Column> values = [.. Parts.SelectMany(own => own).SelectMany(part => part.Values).Select(value => value.Column)];
        Column?[] common = [.. Layout.TimeColumns, Layout.Lane, Layout.Class, Layout.Cav, .. Quality.Columns(Layout)];
        Column[] read = [.. common.Concat(values).OfType<Column>().Distinct()];

        // In a wide table, the numbers after the time are other stations' flows.
        var firstValue = Layout.HasFlowOf(null) || Layout.IsProfile ? values.Min(column => (int?)column.Index) ?? 0 : Times.Column.Index;
        Column?[] explained = [.. read, Layout.Year, Layout.Month, Layout.Minute, Layout.Second, .. filter.Columns.Where(column => column != Layout.Station)];
        Labels = new LabelColumns(Sample, explained.OfType<Column>(), firstValue);
        Keep(read, filter);
        filter.Check();
        CheckStations(stations);
        DayFirst = Times.Dates.IsDayFirst(options.DayFirst, Layout.Agency?.DayFirst, mustKnow: window.Days is not null, Remarks);
        Numbers = new NumberCells(
            _rows.SelectMany(part => part.Key.Values.Select(value => value.Column).Append(Times.Column).Append(Layout.Cav).SelectMany(column => part.Value.Select(row => row[column]))),
            Layout.Table.Separator);
    }

    public CountSample Sample { get; }

    public CountLayout Layout => Sample.Layout;

    public LabelColumns Labels { get; }

    public CountWindow Window { get; }

    public CountOptions Options { get; }

    public RowTimes Times => Sample.Times;

    /// <summary>Those of each station that was asked for.</summary>
    public IReadOnlyList<IReadOnlyList<StationPart>> Parts { get; }

    /// <summary>Null where the order of day and month is not known, and does not matter.</summary>
    public bool? DayFirst { get; }

    public NumberCells Numbers { get; }

    /// <summary>On the file as a whole.</summary>
    public Remarks Remarks { get; } = new();

    /// <summary>The station of the rows that no name was given for.</summary>
    public string? OnlyStation { get; private set; }

    private string StationList => Spelling.Few(_stations.Select(Spelling.Quote), 12);

    public IReadOnlyList<CountRow> RowsOf(StationPart part) => _rows[part];

    /// <summary>Where a station's rows have both roads, the one that has no station of its own takes the other's.</summary>
    private List<StationPart> Beside(List<StationPart> own, List<List<StationPart>> all) =>
        Layout.IsProfile && own is [{ Station: null } part] && all.Find(other => other is [{ Station: not null }]) is [var named] ? [part with { Station = named.Station }] : own;

    private void Keep(Column[] columns, RowFilter filter)
    {
        StationPart[] parts = [.. Parts.SelectMany(own => own)];
        var limit = (Layout.Lane ?? Layout.Class) is null ? InputLimits.DemandRows : InputLimits.LaneRows;
        Array.ForEach(parts, part => _rows[part] = []);
        if (filter.Columns.Any())
        {
            // Only the stations of the rows that pass are left to choose from.
            _stations.Clear();
        }

        using var rows = new DataRows(Layout, Remarks);
        while (rows.Next())
        {
            if (!filter.Takes(rows.Cells))
            {
                continue;
            }

            Sample.NoteStation(rows.Cells);
            var station = Layout.Station is { } column ? rows.Cells[column.Index] : [];
            CountRow? row = null;
            foreach (var part in parts)
            {
                // Among several stations none is the only one, and the pass goes on only to list them.
                if ((part.IsTheOnlyOne && _stations.Count > parts.Length) || !IsOf(part, station, parts) || !IsOnChosenDay(row ??= rows.Take(columns, Labels.Columns)))
                {
                    continue;
                }

                _rows[part].Add(row);
                if (_rows[part].Count > limit)
                {
                    throw new InputException($"there are more rows than the limit of {limit}. Choose a day with --day, or use longer intervals.");
                }
            }
        }
    }

    private bool IsOf(StationPart part, ReadOnlySpan<char> station, StationPart[] all)
    {
        if (part.IsTheOnlyOne && OnlyStation is null)
        {
            var name = station.ToString();
            OnlyStation = Array.Exists(all, other => name.Equals(other.Station, StringComparison.OrdinalIgnoreCase)) ? null : name;
        }

        var wanted = part.IsTheOnlyOne ? OnlyStation : part.Station;
        var isOf = wanted is null ? !part.IsTheOnlyOne : station.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        if (isOf)
        {
            _found.Add(part);
        }

        return isOf;
    }

    private bool IsOnChosenDay(CountRow row) => Times.DateOf(row) is { } date
        ? Window.IsNear(date.DayFirst) || Window.IsNear(date.MonthFirst)
        : Window.Days is null ? true : throw row.Error(Times.Column, $"has no date, so no day can be chosen. Leave out --day, or add {NamedColumns.Mend("date=NAME")}.");

    private void CheckStations(IReadOnlyList<StationRequest> stations)
    {
        var named = _rows.Keys.Select(part => part.Station).OfType<string>().ToList();
        if (_rows.Keys.FirstOrDefault(part => part.Station is not null && !_found.Contains(part))?.Station is { } missing)
        {
            var near = Spelling.Nearest(missing, _stations, station => station) is { } likely ? $" Did you mean {likely}?" : "";
            var among = Options.Where.Count > 0 ? $", among the rows that {RowFilter.Option} takes" : "";
            throw new InputException($"there is no station {Spelling.Quote(missing)} in the column {Layout.Station}{among}.{near} The stations are {StationList}.");
        }

        if (_rows.Keys.Any(part => part.IsTheOnlyOne) && _stations.Except(named, StringComparer.OrdinalIgnoreCase).Count() != 1)
        {
            var flags = stations.Where((_, i) => Parts[i].All(part => part.Station is null)).Select(station => $"--{station.Road}-station");
            throw new InputException($"the column {Layout.Station} has the stations {StationList}. Choose with {string.Join(" and ", flags)}.");
        }
    }
}
