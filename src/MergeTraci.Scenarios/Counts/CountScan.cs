using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>One pass over a table, which keeps the rows of the chosen stations and days.</summary>
internal sealed class CountScan
{
    private const int SampleTimes = 1500;
    private const int SampleRows = 20_000;
    private const int MostStationsListed = 1000;

    private readonly HashSet<string> _stations = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<StationPart, List<CountRow>> _rows = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<StationPart> _found = new(ReferenceEqualityComparer.Instance);

    public CountScan(CountLayout layout, IReadOnlyList<StationRequest> stations, CountWindow window, CountOptions options)
    {
        Window = window;
        Options = options;
        (Layout, var sample) = Sample(layout);
        Times = new RowTimes(Layout, sample, Remarks);
        List<List<StationPart>> parts = [.. stations.Select(station => StationPart.Of(station, Layout, _stations))];
        Parts = [.. parts.Select(own => Beside(own, parts))];
        Keep();
        CheckStations(stations);
        DayFirst = Times.Dates.IsDayFirst(options.DayFirst, Layout.Agency?.DayFirst, mustKnow: window.Days is not null, Remarks);
        Numbers = new NumberCells(
            _rows.SelectMany(part => part.Key.Values.Select(value => value.Column).Append(Times.Column).Append(Layout.Cav).SelectMany(column => part.Value.Select(row => row[column]))),
            Layout.Table.Separator);
    }

    public CountLayout Layout { get; }

    public CountWindow Window { get; }

    public CountOptions Options { get; }

    public RowTimes Times { get; }

    /// <summary>Those of each station that was asked for.</summary>
    public IReadOnlyList<IReadOnlyList<StationPart>> Parts { get; }

    /// <summary>Null where the order of day and month is not known, and does not matter.</summary>
    public bool? DayFirst { get; }

    public NumberCells Numbers { get; }

    /// <summary>On the file as a whole.</summary>
    public Remarks Remarks { get; } = new();

    /// <summary>The station of the rows that no name was given for.</summary>
    public string? OnlyStation { get; private set; }

    /// <summary>What to do about two rows with one time.</summary>
    public string MendForRepeats => Layout.IsProfile && _stations.Count > 1 && _rows.Keys.Any(part => part.Station is null)
        ? $"The file has the stations {StationList}. Choose one with --mainline-station."
        : $"Sort the rows by time, and give each time once. If a column tells the rows apart, add {NamedColumns.Mend("station=NAME")}, or lane, class or date.";

    private string StationList => TimeText.Few(_stations.Select(Spelling.Quote), 12);

    public IReadOnlyList<CountRow> RowsOf(StationPart part) => _rows[part];

    /// <summary>Reads the first rows, for their units, their stations and the form of their times.</summary>
    private (CountLayout, List<CountRow>) Sample(CountLayout layout)
    {
        using var rows = new DataRows(layout, new Remarks());
        var time = (layout.Time ?? layout.End)!;
        Column[] columns = [.. new[] { time, layout.Date }.OfType<Column>()];
        var sample = new OrderedDictionary<string, CountRow>();
        for (var count = 0; count < SampleRows && sample.Count < SampleTimes && rows.Next(); count++)
        {
            var row = rows.Take(columns);
            sample.TryAdd(row[time], row);
            if (layout.Station is { } station && _stations.Count < MostStationsListed)
            {
                _stations.Add(rows.Cells[station.Index].ToString());
            }
        }

        if (sample.Count == 0)
        {
            throw new InputException("there are no rows under the header.");
        }

        // A row of units belongs to the header.
        return (
            rows.Units is not { } units ? layout : new CountLayout(layout.Table, [.. layout.Columns.Select(column => column with { Remark = $"{column.Remark} {units.ElementAtOrDefault(column.Index)}".Trim() })]),
            [.. sample.Values]);
    }

    /// <summary>Where a station's rows have both roads, the one that has no station of its own takes the other's.</summary>
    private List<StationPart> Beside(List<StationPart> own, List<List<StationPart>> all) =>
        Layout.IsProfile && own is [{ Station: null } part] && all.Find(other => other is [{ Station: not null }]) is [var named] ? [part with { Station = named.Station }] : own;

    private void Keep()
    {
        StationPart[] parts = [.. Parts.SelectMany(own => own)];
        Column?[] common = [Layout.Date, Layout.Time, Layout.End, Layout.Lane, Layout.Class, Layout.Cav, .. Quality.Columns(Layout)];
        Column[] columns = [.. common.Concat(parts.SelectMany(part => part.Values).Select(value => value.Column)).OfType<Column>().Distinct()];
        var limit = (Layout.Lane ?? Layout.Class) is null ? InputLimits.DemandRows : InputLimits.LaneRows;
        var known = _stations.GetAlternateLookup<ReadOnlySpan<char>>();
        Array.ForEach(parts, part => _rows[part] = []);
        using var rows = new DataRows(Layout, Remarks);
        while (rows.Next())
        {
            var station = Layout.Station is { } column ? rows.Cells[column.Index] : [];
            if (Layout.Station is not null && _stations.Count < MostStationsListed)
            {
                known.Add(station);
            }

            CountRow? row = null;
            foreach (var part in parts)
            {
                // Among several stations none is the only one, and the pass goes on only to list them.
                if ((part.IsTheOnlyOne && _stations.Count > parts.Length) || !IsOf(part, station, parts) || !IsOnChosenDay(row ??= rows.Take(columns)))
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
            throw new InputException($"there is no station {Spelling.Quote(missing)} in the column {Layout.Station}.{near} The stations are {StationList}.");
        }

        if (_rows.Keys.Any(part => part.IsTheOnlyOne) && _stations.Except(named, StringComparer.OrdinalIgnoreCase).Count() != 1)
        {
            var flags = stations.Where((_, i) => Parts[i].All(part => part.Station is null)).Select(station => $"--{station.Road}-station");
            throw new InputException($"the column {Layout.Station} has the stations {StationList}. Choose with {string.Join(" and ", flags)}.");
        }
    }
}
