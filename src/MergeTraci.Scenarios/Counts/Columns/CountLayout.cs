using System.Text.RegularExpressions;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>What the columns of a table of counts hold.</summary>
internal sealed partial class CountLayout
{
    public const string Mainline = "mainline";
    public const string Ramp = "ramp";

    /// <summary>The likeness of a header with a time and a flow.</summary>
    public const int Readable = 2;

    /// <summary>What a header may add to the names time, mainline, ramp and cav.</summary>
    private static readonly string[] Suffixes = ["", "s", "seconds", "stamp", "flow", "share", "percent", "vehh", "vph", "vehperhour"];

    private readonly Column[] _columns;

    /// <param name="table">The table.</param>
    /// <param name="columns">Its columns, under the names that the user gave them.</param>
    public CountLayout(Table table, Column[] columns)
    {
        Table = table;
        _columns = columns;
        Agency = Agency.Of(table.Header);
        IsProfile = Exactly(Mainline).Concat(Exactly(Ramp)).Any(column => !column.IsNamed);

        // "To" ends a time only after a "from".
        End = First(ColumnNames.Ends) is { } end && (end.Plain is not ("to" or "bis") || Exactly("time").Count == 0) ? end : null;
        Year = First(ColumnNames.Years);
        Month = First(ColumnNames.Months);
        Date = First(ColumnNames.Dates) ?? (Month is null ? null : First(ColumnNames.DaysOfMonth));
        Time = Array.Find(columns, column => column is { IsNamed: true, Name: "time" or "hour" })
            ?? Exactly("time").FirstOrDefault()
            ?? First(ColumnNames.Times)
            ?? Array.Find(columns, column => PemsTime().IsMatch(column.Plain))
            ?? (End is null ? First(ColumnNames.VagueTimes) ?? Date : null);
        if (table.Across is not null)
        {
            var isEnd = columns[^2].Plain == "end";
            Time = isEnd ? null : columns[^2];
            End = isEnd ? columns[^2] : null;
        }

        HasOnlyDates = Time is not null && Date == Time;
        Date = HasOnlyDates ? null : Date;
        Minute = PartOfTime(ColumnNames.Minutes, isLikely: Time is not null && ColumnNames.HoldsHours(Time) && this["max"] is null);
        Second = PartOfTime(ColumnNames.Seconds, isLikely: Minute is not null);
        Lane = First(ColumnNames.Lanes) is { } lane && (lane.IsNamed || !IsProfile) ? lane : null;
        Class = First(ColumnNames.Classes) is { } vehicles && (vehicles.IsNamed || !IsProfile) ? vehicles : null;
        Station = First(ColumnNames.Stations) ?? RowLabel();
        Cav = Exactly("cav").OrderBy(column => !column.IsNamed).FirstOrDefault();
    }

    public Table Table { get; }

    public Agency? Agency { get; }

    /// <summary>Whether it has a column mainline or ramp, as a profile has that is written by hand.</summary>
    public bool IsProfile { get; }

    public Column? Year { get; }

    public Column? Month { get; }

    /// <summary>A whole date or, beside a year and a month, the day.</summary>
    public Column? Date { get; }

    /// <summary>When a row starts.</summary>
    public Column? Time { get; }

    /// <summary>What is added to the time's hour.</summary>
    public Column? Minute { get; }

    public Column? Second { get; }

    public Column? End { get; }

    /// <summary>Whether a column of dates stands in for the time.</summary>
    public bool HasOnlyDates { get; }

    /// <summary>Those from which a row's time is taken.</summary>
    public Column[] TimeColumns => field ??= [.. new[] { Date, Time, End }.OfType<Column>()];

    public Column? Station { get; }

    public Column? Lane { get; }

    public Column? Class { get; }

    public Column? Cav { get; }

    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>Those that do not say when, where or of what class a row was counted.</summary>
    public IEnumerable<Column> Unkeyed =>
        _columns.Except(new[] { Date, Time, Minute, Second, End, Station, Lane, Class }.OfType<Column>()).Where(column => !column.IsIgnored && !IsAcross(column));

    public string ColumnList => Table.HeaderRows == 0
        ? Spelling.Count(Table.Across?.Header.Length ?? _columns.Length, "numbered column")
        : Spelling.Few(_columns.Where(column => column.Header.Length > 0).Select(column => column.ToString()), 20);

    /// <summary>Whether two columns have one name, which is that of a flow.</summary>
    public bool RepeatsAFlow => Described(null).Where(value => value.Measurand == Measurand.Flow).CountBy(value => value.Column.Header).Any(same => same.Value > 1);

    /// <summary>The column of that plain name.</summary>
    public Column? this[string name] => Array.Find(_columns, column => column.Plain == name);

    /// <summary>How much it looks like a header: 1 with a time, 2 with a flow as well, and 3 with both roads.</summary>
    public int Likeness(IEnumerable<string> stations) => (Time ?? End) is null ? 0
        : Exactly(Mainline).Count > 0 && Exactly(Ramp).Count > 0 ? 3
        : stations.Append(Mainline).Append(Ramp).Append(null).Any(HasFlowOf) ? 2
        : 1;

    /// <summary>Whether it is one of those across which the times run.</summary>
    public bool IsAcross(Column column) => Table.Across?.Times.Any(time => time.Column == column.Index) == true;

    /// <summary>A row of units belongs to the header.</summary>
    public CountLayout WithUnits(string[] units) =>
        new(Table, [.. _columns.Select(column => column with { Remark = $"{column.Remark} {units.ElementAtOrDefault(column.Index)}".Trim() })]);

    /// <summary>The column of a station that is asked for as "#3" or, without a header or a column of stations, as "3".</summary>
    public Column? Numbered(string station)
    {
        var isNumber = station.StartsWith('#') ? !Table.Header.Contains(station) : Table.HeaderRows == 0 && Station is null;
        return isNumber && NamedColumns.IndexOf(station) is { } index ? _columns.ElementAtOrDefault(index) : null;
    }

    public bool HasFlowOf(string? station) => Described(station).Any(value => value is { Measurand: Measurand.Flow, Class.IsTruck: false });

    /// <summary>The measurements in whose names the station stands or, with none, those of each row's station.</summary>
    /// <exception cref="InputException">Two columns hold the same flow.</exception>
    public List<ValueColumn> ValuesOf(string? station)
    {
        var values = Described(station).ToList();
        if (station == Mainline && HasFlowOf(Mainline))
        {
            // Lanes, trucks and speeds that name no road are the mainline's.
            values.AddRange(Described(null).Where(value => !value.IsWholeFlow && !values.Exists(other => Holds(other) == Holds(value))));
        }

        var exact = station is null ? [] : Exactly(Spelling.Plain(station));
        var chosen = new List<ValueColumn>();
        foreach (var same in values.GroupBy(Holds))
        {
            var best = same.GroupBy(value => (value.Column.IsNamed, exact.Contains(value.Column))).MaxBy(rank => rank.Key)!.ToList();
            chosen.Add(best is [{ Measurand: Measurand.Flow } one, var other, ..] && one.Class == VehicleClass.All ? throw Twice(one.Column, other.Column) : best[0]);
        }

        // Beside a column mainline, one that only adds a number need not be a lane.
        chosen.RemoveAll(value => exact.Count > 0 && value.Lane.Length > 0 && value.Column.Plain == Spelling.Plain(station + value.Lane));
        return chosen;

        static (Measurand, string, VehicleClass) Holds(ValueColumn value) => (value.Measurand, value.Lane, value.Class);
    }

    /// <summary>Refuses a header in which a column would be passed over in silence.</summary>
    public void Check()
    {
        foreach (var name in IsProfile ? new[] { "time", "cav" } : [])
        {
            if (Exactly(name) is [var one, var other, ..] same && !same.Exists(column => column.IsNamed))
            {
                throw Twice(one, other);
            }
        }

        if (IsProfile && Cav is null && Array.Find(_columns, column => column.Plain.Contains("cav", StringComparison.Ordinal) || column.Plain is "cva" or "acv" or "av" or "cv") is { } near)
        {
            throw new InputException($"line {Table.Line} has the column {Spelling.Quote(near.Header)}. Name it cav if it is the share of CAVs, or else remove it.");
        }
    }

    /// <summary>Every column that may be a measurement of the station, even where two hold the same.</summary>
    public IEnumerable<ValueColumn> Described(string? station)
    {
        if (station is not null && Numbered(station) is { } numbered)
        {
            return [new ValueColumn(numbered, Measurand.Flow, "", VehicleClass.All)];
        }

        // Where the times run across, any other number is of the whole row.
        if (Table.Across is not null)
        {
            return station is null ? [new ValueColumn(_columns[^1], Measurand.Flow, "", VehicleClass.All)] : [];
        }

        string?[] names = station switch { Mainline => [Mainline, "main"], Ramp => ["onramp", Ramp], _ => [station] };
        var exact = station is null ? [] : Exactly(Spelling.Plain(station));
        return Unkeyed
            .Select(column => exact.Contains(column) || (station is not null && !column.IsNamed && Spelling.Plain(column.Header) == Spelling.Plain(station))
                ? new ValueColumn(column, Measurand.Flow, "", VehicleClass.All)
                : names.Select(name => ValueColumn.Of(column, name)).FirstOrDefault(value => value is not null))
            .OfType<ValueColumn>();
    }

    private Column? PartOfTime(string[] names, bool isLikely) => First(names) is { } part && part != Time && (part.IsNamed || isLikely) ? part : null;

    /// <summary>Where the times run across, a first column without a name, or the only other one, names the stations.</summary>
    private Column? RowLabel()
    {
        var others = Table.Across is null ? [] : Unkeyed.SkipLast(1).Where(column => column != Year && column != Month).ToList();
        return others is [{ Index: 0 } first, ..] && (first.Header.Length == 0 || others.Count == 1) ? first : null;
    }

    private List<Column> Exactly(string name) =>
        [.. _columns.Where(column => column.Plain is var plain && plain.StartsWith(name, StringComparison.Ordinal) && Suffixes.Contains(plain[name.Length..]))];

    private Column? First(string[] names) => _columns.Where(column => names.Contains(column.Plain)).MinBy(column => (!column.IsNamed, Array.IndexOf(names, column.Plain)));

    private InputException Twice(Column one, Column other) => new(
        $"{Table.HeaderPlace} has both {Spelling.Quote(one.Header)} and {Spelling.Quote(other.Header)}. Keep one, or add {NamedColumns.Mend($"ignore=#{other.Index + 1}")}.");

    [GeneratedRegex("^[0-9]+minutes?$")]
    private static partial Regex PemsTime();
}
