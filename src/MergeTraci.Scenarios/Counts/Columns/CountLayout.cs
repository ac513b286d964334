using System.Text.RegularExpressions;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>What the columns of a table of counts hold.</summary>
internal sealed partial class CountLayout
{
    public const string Mainline = "mainline";
    public const string Ramp = "ramp";

    /// <summary>What a header may add to the names time, mainline, ramp and cav.</summary>
    private static readonly string[] Suffixes = ["", "s", "seconds", "stamp", "flow", "share", "percent", "vehh", "vph", "vehperhour"];

    // In each list, an earlier name wins.
    private static readonly string[] Times =
        [.. "localtime startmeetperiode starttime timestart intervalstart periodstart start begin from datetime dateandtime timeofday timemin timeh timems timeutc timelocal timestampms timestamputc epoch epochms zeit uhrzeit zeitstempel von beginn tijd heure hora".Split(' ')];

    private static readonly string[] VagueTimes = [.. "interval timeinterval period timeperiod hour minute minutes t".Split(' ')];
    private static readonly string[] Ends = [.. "end eindmeetperiode endtime timeend intervalend periodend timeperiodending periodending intervalending timeending hourending to bis ende".Split(' ')];
    private static readonly string[] Dates = [.. "date localdate reportdate countdate startdate datum day fecha".Split(' ')];
    private static readonly string[] Stations =
        [.. "station stationid idmeetlocatie vds vdsid detector detectorid site siteid sitename sensor sensorid location locationid countpointid zählstelle road id".Split(' ')];

    private static readonly string[] Lanes = [.. "lane rijstrookrijbaan laneid lanenumber laneno laneindex spur fahrstreifen rijstrook".Split(' ')];
    private static readonly string[] Classes = [.. "class voertuigcategorie vehicleclass vehicletype vehiclecategory".Split(' ')];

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
        End = First(Ends) is { } end && (end.Plain is not ("to" or "bis") || Exactly("time").Count == 0) ? end : null;
        Date = First(Dates);
        Time = Exactly("time").OrderBy(column => !column.IsNamed).FirstOrDefault()
            ?? First(Times)
            ?? Array.Find(columns, column => PemsTime().IsMatch(column.Plain))
            ?? (End is null ? First(VagueTimes) ?? Date : null);
        Date = Date == Time ? null : Date;
        Station = First(Stations);
        Lane = First(Lanes) is { } lane && (lane.IsNamed || !IsProfile) ? lane : null;
        Class = First(Classes) is { } vehicles && (vehicles.IsNamed || !IsProfile) ? vehicles : null;
        Cav = Exactly("cav").OrderBy(column => !column.IsNamed).FirstOrDefault();
    }

    public Table Table { get; }

    public Agency? Agency { get; }

    /// <summary>Whether it has a column mainline or ramp, as a profile has that is written by hand.</summary>
    public bool IsProfile { get; }

    public Column? Date { get; }

    /// <summary>When a row starts.</summary>
    public Column? Time { get; }

    public Column? End { get; }

    public Column? Station { get; }

    public Column? Lane { get; }

    public Column? Class { get; }

    public Column? Cav { get; }

    public IReadOnlyList<Column> Columns => _columns;

    public string ColumnList => TimeText.Few(_columns.Where(column => column.Header.Length > 0).Select(column => column.ToString()), 20);

    /// <summary>The column of that plain name.</summary>
    public Column? this[string name] => Array.Find(_columns, column => column.Plain == name);

    /// <summary>How much it looks like a header: 1 with a time, 2 with a flow as well, and 3 with both roads.</summary>
    public int Likeness(IEnumerable<string> stations) => (Time ?? End) is null ? 0
        : Exactly(Mainline).Count > 0 && Exactly(Ramp).Count > 0 ? 3
        : stations.Append(Mainline).Append(Ramp).Append(null).Any(HasFlowOf) ? 2
        : 1;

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

    private IEnumerable<ValueColumn> Described(string? station)
    {
        string?[] names = station switch { Mainline => [Mainline, "main"], Ramp => ["onramp", Ramp], _ => [station] };
        var exact = station is null ? [] : Exactly(Spelling.Plain(station));
        return _columns.Where(column => column != Time && column != End && column != Date && column != Station && column != Lane && column != Class)
            .Select(column => exact.Contains(column) || (station is not null && !column.IsNamed && Spelling.Plain(column.Header) == Spelling.Plain(station))
                ? new ValueColumn(column, Measurand.Flow, "", VehicleClass.All)
                : names.Select(name => ValueColumn.Of(column, name)).FirstOrDefault(value => value is not null))
            .OfType<ValueColumn>();
    }

    private List<Column> Exactly(string name) =>
        [.. _columns.Where(column => column.Plain is var plain && plain.StartsWith(name, StringComparison.Ordinal) && Suffixes.Contains(plain[name.Length..]))];

    private Column? First(string[] names) => _columns.Where(column => names.Contains(column.Plain)).MinBy(column => (!column.IsNamed, Array.IndexOf(names, column.Plain)));

    private InputException Twice(Column one, Column other) => new(
        $"line {Table.Line} has both {Spelling.Quote(one.Header)} and {Spelling.Quote(other.Header)}. Keep one, or add {NamedColumns.Mend("ignore=" + other.Header)}.");

    [GeneratedRegex("^[0-9]+minutes?$")]
    private static partial Regex PemsTime();
}
