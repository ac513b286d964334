using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>Reads the cells of one station, or of one part of it, into a channel for each lane.</summary>
internal sealed class ChannelReader(CountScan scan, Timeline timeline, double[] lengths, FlowUnit unit, Remarks remarks)
{
    private const int MostChannels = 200;
    private const double FastestKmh = 250;

    private readonly Quality _quality = new(scan.Layout, scan.Numbers);

    /// <summary>By the lanes' names in the file. The empty name stands for all lanes.</summary>
    public OrderedDictionary<string, Channel> Read(StationPart part, int index)
    {
        var rows = timeline.Intervals.SelectMany((interval, i) => interval.Where(row => row.Stream.Part == index).Select(row => (Interval: i, row.Row))).ToList();
        var lanes = new OrderedDictionary<string, Dictionary<VehicleClass, Channel>>();
        var classes = ClassScheme.Of(rows.Select(each => each.Row[scan.Layout.Class]), scan, remarks);
        foreach (var value in part.Values.Select(value => AsItsCellsShow(value, rows.Select(each => each.Row))))
        {
            var read = Reader(value, rows.Select(each => each.Row));
            foreach (var (interval, row) in rows)
            {
                var lane = value.Lane.Length > 0 ? value.Lane : LaneName(row[scan.Layout.Lane]);
                var vehicles = value.Class != VehicleClass.All ? value.Class : classes[row[scan.Layout.Class]];
                lanes.TryAdd(lane, []);
                if (lanes[lane].TryAdd(vehicles, new Channel()) && lanes.Values.Sum(each => each.Count) > MostChannels)
                {
                    throw new InputException($"line {row.Line}: a station has over {MostChannels} lanes and classes. If a column holds something else, add {NamedColumns.Mend("ignore=NAME")}.");
                }

                ValuesOf(lanes[lane][vehicles], value.Measurand)[interval] = read(row, lengths[interval]);
            }
        }

        if (scan.Layout.Class is not null)
        {
            FillAbsentClasses(rows, lanes, classes);
        }

        var isSumOfClasses = !part.Values.Any(value => value.Measurand == Measurand.Flow && value.Class == VehicleClass.All);
        foreach (var value in part.Values.Where(value => isSumOfClasses && value.Measurand == Measurand.Flow))
        {
            if (rows.TrueForAll(each => NumberCells.IsMissing(each.Row[value.Column])))
            {
                remarks.Warn($"The column {value.Column} has no values, so its class is not counted.");
            }
        }

        return new(lanes.Select(lane => KeyValuePair.Create(lane.Key, Channel.OfClasses(lane.Value, lengths.Length))));
    }

    private static string LaneName(string cell) =>
        Spelling.Plain(cell) is "all" or "alllanes" or "total" or "totaal" or "sum" or "alllanescompletecarriageway" or "rijbaan" ? "" : cell;

    /// <summary>A class without a row, in an interval that has rows for its lane, had no vehicles.</summary>
    private void FillAbsentClasses(List<(int Interval, CountRow Row)> rows, OrderedDictionary<string, Dictionary<VehicleClass, Channel>> lanes, Dictionary<string, VehicleClass> classes)
    {
        foreach (var present in rows.GroupBy(each => (each.Interval, Lane: LaneName(each.Row[scan.Layout.Lane])), each => classes.GetValueOrDefault(each.Row[scan.Layout.Class])))
        {
            var absent = lanes.GetValueOrDefault(present.Key.Lane)?.Where(each => each.Key != VehicleClass.All && classes.ContainsValue(each.Key) && !present.Contains(each.Key));
            foreach (var flow in present.Any(vehicles => vehicles != VehicleClass.All) ? absent?.Select(each => each.Value.Flow).OfType<double[]>() ?? [] : [])
            {
                flow[present.Key.Interval] = 0;
            }
        }
    }

    /// <summary>A column "trucks" holds shares where its cells are percentages or fractions.</summary>
    private ValueColumn AsItsCellsShow(ValueColumn value, IEnumerable<CountRow> rows)
    {
        if (value is not { Measurand: Measurand.Flow, Class: { IsTruck: true, Metres: null } })
        {
            return value;
        }

        var cells = rows.Select(row => scan.Numbers.Small(row, value.Column)).Where(cell => !double.IsNaN(cell.Value)).ToList();
        var isShare = cells.Exists(cell => cell.IsPercent) || (cells.TrueForAll(cell => cell.Value < 1) && cells.Exists(cell => cell.Value > 0));
        return isShare ? value with { Measurand = Measurand.TruckShare, Class = VehicleClass.All } : value;
    }

    /// <summary>Gives a row's value in veh/h, km/h or as a share, from the row and its interval's length.</summary>
    private Func<CountRow, double, double> Reader(ValueColumn value, IEnumerable<CountRow> rows)
    {
        var column = value.Column;
        if (value.Measurand == Measurand.Flow)
        {
            var own = unit.Source == FlowUnit.Option ? unit : FlowUnit.Stated(column.Said, "") ?? unit;

            // A profile runs whatever its further columns hold.
            var isLenient = scan.Layout.IsProfile && value.Class != VehicleClass.All;
            return (row, seconds) => _quality.IsVoid(row) || (isLenient && double.IsNaN(scan.Numbers.Small(row, column).Value)) ? double.NaN : own.ToHourly(scan.Numbers.Flow(row, column), seconds);
        }

        if (value.Measurand == Measurand.TruckShare)
        {
            var inPercent = column.SaysPercent || rows.Any(row => scan.Numbers.Small(row, column) is { Value: > 1, IsPercent: false });
            var cells = rows.Select(row => scan.Numbers.Small(row, column)).Where(cell => cell.Value > 0).ToList();
            if (column.SaysPercent && cells.Count > 0 && cells.TrueForAll(cell => cell is { Value: < 1, IsPercent: false }))
            {
                var mend = NamedColumns.Mend($"truck share=#{column.Index + 1} (share)");
                remarks.Warn($"The column {column} says per cent, so its values mean less than 1% of trucks. If they are fractions, add {mend}.");
            }

            return (row, _) => scan.Numbers.Small(row, column) is var (number, isPercent) && (isPercent || inPercent ? NumberText.FromPercent(number) : number) is <= 1 and var share ? share : double.NaN;
        }

        var factor = (SpeedUnit.Of(column, scan.Layout) ?? SpeedUnit.Kmh).InKmh;
        return (row, _) => scan.Numbers.Small(row, column).Value * factor is > 0 and < FastestKmh and var speed ? speed : double.NaN;
    }

    private double[] ValuesOf(Channel channel, Measurand measurand) => measurand switch
    {
        Measurand.Flow => channel.Flow ??= Missing(),
        Measurand.Speed => channel.Speed ??= Missing(),
        _ => channel.TruckShare ??= Missing(),
    };

    private double[] Missing() => [.. Enumerable.Repeat(double.NaN, lengths.Length)];
}
