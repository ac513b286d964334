using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>Makes one station's series from the rows that a scan has kept.</summary>
internal sealed class SeriesBuilder(CountScan scan, int index, StationRequest request, FlowUnit? askedUnit)
{
    /// <summary>No lane carries more for five minutes.</summary>
    public const double MostPlausibleVehPerHour = 2800;

    private const int MostLanes = 8;

    private readonly IReadOnlyList<StationPart> _parts = scan.Parts[index];
    private readonly CountLayout _layout = scan.Layout;
    private readonly Remarks _remarks = new();

    /// <summary>The column whose name says most about the flows.</summary>
    private ValueColumn Lead => _parts[0].Values.Where(value => value.Measurand == Measurand.Flow).MaxBy(value => (value.IsWholeFlow, value.Class == VehicleClass.All, !value.Class.IsTruck))!;

    /// <summary>The columns that give no station of this pass a value.</summary>
    private IEnumerable<Column> Unread => _layout.Unkeyed
        .Except(scan.Parts.SelectMany(parts => parts).SelectMany(part => part.Values).Select(value => value.Column))
        .Where(column => column != _layout.Cav && column != _layout.Year && column != _layout.Month);

    private bool IsProfileColumn => _layout.IsProfile && !Lead.Column.IsNamed && Lead.Column.Plain.StartsWith(request.Road, StringComparison.Ordinal);

    private string Name => _parts.Any(part => part.Station is not null || part.IsTheOnlyOne)
        ? "station " + string.Join('+', _parts.Select(part => part.Station ?? scan.OnlyStation))
        : _parts.Count == 1 && Lead.IsWholeFlow ? $"column {Lead.Column}"
        : $"columns {Spelling.Few(_parts.SelectMany(part => part.Values).Where(value => value.Measurand == Measurand.Flow).Select(value => value.Column.ToString()), 2)}";

    public StationSeries Build()
    {
        List<(int, CountRow)> rows = [.. _parts.SelectMany((part, i) => scan.RowsOf(part).Select(row => (i, row)))];
        var timeline = rows.Count > 0 ? new Timeline(scan, rows, _remarks) : null;
        if (timeline is not { Intervals: [[var first, ..], ..] intervals })
        {
            var extent = scan.Window.Days is null ? "" : $" The file has {scan.Times.Dates.Extent(scan.DayFirst ?? true)}.";
            throw new InputException($"{Name} has no row {(scan.Window.Hours is null ? "on the chosen day" : scan.Window.Days is null ? "in the chosen hours" : "in the chosen day and hours")}.{extent}");
        }

        var perLane = scan.Options.PerLane
            ?? FlowUnit.SaysPerLane(Lead.Column.Said, isTitle: false)
            ?? FlowUnit.SaysPerLane(Column.Words(_layout.Table.Title), isTitle: true)
            ?? _layout.Agency?.PerLane;
        var unit = FindUnit(timeline, mostLanes: perLane ?? (IsProfileColumn || _layout.Lane is not null || Lead.Lane.Length > 0) ? 1 : MostLanes);
        var lengths = _layout.IsProfile && unit.IsHourly ? timeline.ProfileLengths() : timeline.Lengths();
        var (lanes, total) = ReadLanes(new ChannelReader(scan, timeline, lengths, unit, _remarks), lengths.Length);
        if (!total.HasFlow)
        {
            throw first.Row.Error(Lead.Column, $"is no flow, and no other interval of {Name} has one for all vehicles on all lanes.");
        }

        new StationLanes(lanes, total).WarnOfSilence(Name, intervals, lengths, _layout.IsProfile, _remarks);
        var quality = new Quality(_layout, scan.Numbers);
        Describe(timeline, quality);
        var isPerLane = !request.IsRamp && lanes.Count == 0 && (perLane ?? IsProfileColumn);
        if (!request.IsRamp && lanes.Count == 0 && perLane is null && !IsProfileColumn && _layout.Agency is null)
        {
            _remarks.Warn($"Nothing says whether {Name} is one lane or all, and the total of all lanes was assumed. Set Demand.Counts.PerLane to true or false.");
        }

        WarnOfUncountedColumns();
        WarnOfUnreadNames();
        var shares = CavShares(intervals);
        return new StationSeries(Name, [.. intervals.Select((own, i) =>
            new CountInterval(own[0].Seconds, own[0].Clock, lengths[i], total.At(i), [.. lanes.Select(lane => lane.At(i))]) { Line = own[0].Row.Line, CavShare = shares[i] })])
        {
            Rows = intervals.Sum(own => own.DistinctBy(row => row.Row.Line).Count()),
            Sources = [.. _parts.SelectMany(part => part.Values.Select(value => (part.IsTheOnlyOne ? scan.OnlyStation : part.Station, value)))],
            SpeedWithoutUnit = _parts.SelectMany(part => part.Values)
                .FirstOrDefault(value => value.Measurand == Measurand.Speed && SpeedUnit.Of(value.Column, _layout) is null)?.Column,
            Unit = unit,
            IsPerLane = isPerLane,
            LaneCount = lanes.Count > 0 ? lanes.Count : isPerLane ? null : quality.Lanes(first.Row, timeline.IntervalSeconds),
            IsDated = timeline.IsDated && scan.DayFirst is not null,
            IsCounted = scan.Times.Form.Kind == TimeKind.Counted && !timeline.IsDated && _layout.Agency is null,
            IsProfile = _layout.IsProfile,
            ZoneSeconds = timeline.ZoneSeconds,
            Notes = [.. scan.Remarks.Notes, .. _remarks.Notes],
            Warnings = [.. _layout.Table.Warnings, .. scan.Remarks.Warnings, .. _remarks.Warnings],
        };
    }

    private StationLanes ReadLanes(ChannelReader reader, int count)
    {
        var parts = _parts.Select((part, i) => StationLanes.Of(reader.Read(part, i), scan, count, Name, request, _remarks)).ToList();
        if (parts is [var only])
        {
            return only;
        }

        if (parts.FindIndex(part => !part.Total.HasFlow) is >= 0 and var empty)
        {
            throw new InputException($"{_parts[empty].Station ?? _parts[empty].Values[0].Column.Header} has no flow in the chosen time. Leave it out of {Name}.");
        }

        var outerFirst = scan.Options.OuterLaneFirst ?? true;
        var areLanes = scan.Options.PerLane != false;
        if (areLanes && !request.IsRamp)
        {
            _remarks.Note($"The parts of {Name} are taken as lanes, from the {(outerFirst ? "outer one" : "median")} (Demand.Counts.OuterLaneFirst).");
        }

        return new(
            areLanes ? [.. (outerFirst ? parts : Enumerable.Reverse(parts)).SelectMany(part => part.Lanes.Count > 0 ? part.Lanes : [part.Total])] : [],
            Channel.OfLanes([.. parts.Select(part => part.Total)], count));
    }

    /// <summary>From the option, the header, the layout or the title, in that order.</summary>
    private FlowUnit FindUnit(Timeline timeline, int mostLanes)
    {
        var column = Lead.Column;
        var unit = askedUnit ?? FlowUnit.Stated(column.Said, "the header") ?? LayoutsUnit() ?? OtherRoadsUnit();
        if (unit is null && IsProfileColumn && Spelling.Plain(column.Remark).Length > 0 && FlowUnit.Hinted(column.Said) is null && FlowUnit.SaysPerLane(column.Said, isTitle: false) is null)
        {
            throw new InputException($"line {_layout.Table.Line}, column {column} names a unit that is not known. Add --set {FlowUnit.Option}=veh/h, or veh/interval.");
        }

        var isStated = unit is not null;
        unit ??= FlowUnit.OfTitle(Column.Words(_layout.Table.Title)) ?? FlowUnit.Hinted(column.Said) ?? FlowUnit.Assumed;
        if (unit.Source is null && _layout.Table.HeaderRows != 1 && scan.Times.Form.IsAssumed)
        {
            throw new InputException(
                $"{_layout.Table.HeaderPlace} gives no unit for the times or for the flows. Add {NamedColumns.Mend($"time={scan.Times.Column.Reference} (min)")}, or (s) or (h), "
                + $"and --set {FlowUnit.Option}=veh/interval, or veh/h.");
        }

        if (unit.Seconds is null && double.IsNaN(timeline.IntervalSeconds))
        {
            throw new InputException($"a single row does not show how long its vehicles were counted. Add --set {FlowUnit.Option}=veh/5min, or the like.");
        }

        if (!isStated && !unit.IsHourly && unit.ToHourly(Highest(timeline), timeline.IntervalSeconds) > MostPlausibleVehPerHour * mostLanes * 1.25)
        {
            _remarks.Warn($"As {unit}, which {unit.Source ?? "the header"} suggests, the flows of {Name} are more than a road carries, so veh/h was assumed. Set {FlowUnit.Option} to be sure.");
            return FlowUnit.Assumed;
        }

        if (unit.Source is null && !(IsProfileColumn && unit.IsHourly) && timeline.IntervalSeconds != Units.SecondsPerHour)
        {
            _remarks.Warn($"No unit is stated for {Name}, and {unit} was assumed. Set {FlowUnit.Option} to veh/h or veh/interval.");
        }

        if (unit is { IsHourly: false, Seconds: { } seconds } && seconds > 60 && Math.Abs((timeline.IntervalSeconds / seconds) - 1) > 0.1)
        {
            _remarks.Warn($"The flows are in {unit}, but the rows are {TimeText.Span(timeline.IntervalSeconds)} apart.");
        }

        return unit;
    }

    /// <summary>A layout's hourly rate is not the unit of a column of counts that is chosen in its place.</summary>
    private FlowUnit? LayoutsUnit() => _layout.Agency?.Unit is { } unit && !(unit.IsHourly && FlowUnit.Hinted(Lead.Column.Said) is not null) ? unit : null;

    /// <summary>Where a flow is the sum of its classes' columns, a further column of numbers may be a class whose name is not known.</summary>
    private void WarnOfUncountedColumns()
    {
        foreach (var part in _parts.Where(part => _layout.Agency is null && !part.Values.Any(value => value.Measurand == Measurand.Flow && value.Class == VehicleClass.All)))
        {
            var uncounted = Unread
                .Where(scan.Sample.HoldsNumbers)
                .Where(column => part.ColumnName is { } name ? ValueColumn.Mentions(column, name) : column.Index > scan.Times.Column.Index)
                .ToList();
            if (uncounted.Count > 0)
            {
                _remarks.Warn(
                    $"The flow of {Name} is the sum of its classes, without {Spelling.Few(uncounted.Select(column => column.ToString()), 5)}. "
                    + $"Add {NamedColumns.Mend("cars=" + uncounted[0].Reference)} if that is a class, or else trucks or ignore.");
            }
        }
    }

    private void WarnOfUnreadNames()
    {
        foreach (var column in Unread.Where(column => column.IsNamed && !request.IsRamp))
        {
            _remarks.Warn(
                $"{NamedColumns.Option} names the column {column} as {column.Name}, but it is not read for {Name}. "
                + "To join columns of a wide table, name the station's flows there too, as mainline or ramp.");
        }
    }

    /// <summary>A header that states a count's period for one road only means it for both.</summary>
    private FlowUnit? OtherRoadsUnit() => scan.Parts.SelectMany(parts => parts).SelectMany(part => part.Values).Where(value => value.IsWholeFlow && Lead.Column.Remark.Length == 0)
        .Select(value => FlowUnit.Stated(value.Column.Said, $"the header of {value.Column}"))
        .FirstOrDefault(unit => unit is not null);

    private double Highest(Timeline timeline)
    {
        var column = Lead.Column;
        return timeline.Intervals.SelectMany(rows => rows).Where(row => row.Stream.Part == 0).Max(row => scan.Numbers.Flow(row.Row, column));
    }

    private double?[] CavShares(IReadOnlyList<TimedRow[]> intervals)
    {
        if (_layout.Cav is not { } column)
        {
            return new double?[intervals.Count];
        }

        var cells = intervals.Select(rows => scan.Numbers.Small(rows[0].Row, column)).Where(cell => !double.IsNaN(cell.Value)).ToList();
        return column.SaysPercent && cells.TrueForAll(cell => !cell.IsPercent && cell.Value <= 1) && cells.Exists(cell => cell.Value > 0)
            ? throw new InputException($"line {_layout.Table.Line}, column {column} says per cent, but no value is above 1. Remove that from the header, or put % behind each value.")
            : [.. intervals.Select(rows => scan.Numbers.CavShare(rows[0].Row, column) is var share && double.IsNaN(share) ? (double?)null : share)];
    }

    private void Describe(Timeline timeline, Quality quality)
    {
        string?[] facts =
        [
            _layout.Agency is { } agency ? $"The layout is that of {agency.Name}." : null,
            _layout.Table.Sheet is { } sheet ? $"The sheet {Spelling.Quote(sheet)} is read." : null,
            scan.Times.Form.Describe() is { } form ? $"The times are {form}." : null,
        ];
        foreach (var fact in facts.OfType<string>())
        {
            _remarks.Note(fact);
        }

        foreach (var (row, doubt) in timeline.Intervals.SelectMany(rows => rows).Select(row => (row.Row, quality.Doubt(row.Row))).Where(each => each.Item2 is not null))
        {
            _remarks.Tally($"Used, though {doubt}", row.Line, isWarning: true);
        }
    }
}
