using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>A column of a file of counts, and what is made of it.</summary>
/// <param name="Number">From 1, as an option names it.</param>
/// <param name="Header">As the file has it.</param>
/// <param name="Role">What it is read as.</param>
/// <param name="FirstCells">As the file has them.</param>
internal sealed record InspectedColumn(int Number, string Header, string Role, IReadOnlyList<string> FirstCells);

/// <summary>An interval of a road's counts. The lanes are from the outer one.</summary>
internal sealed record InspectedRow(string Start, double? VehPerHour, IReadOnlyList<double?> LaneVehPerHour, double? TruckShare, double? SpeedKmh);

/// <summary>How a road's counts are read. The unit is the file's, and its source is null where it is assumed.</summary>
internal sealed record InspectedRoad(string Road, string File, string Source, string Unit, string? UnitSource, bool IsPerLane, int Intervals, IReadOnlyList<InspectedRow> FirstRows);

/// <summary>What "inspect" tells of a file of counts.</summary>
internal sealed class CountInspection(CountPreview preview)
{
    public const string TimesAcross = "flow at the header's time";

    private const int ShownRows = 5;

    public string Format => Layout.Table.Format;

    /// <summary>From 0 to 2.</summary>
    public int HeaderRows => Layout.Table.HeaderRows;

    public IReadOnlyList<InspectedColumn> Columns =>
    [
        .. (Layout.Table.Across?.Header ?? Layout.Table.Header).Select((header, i) => new InspectedColumn(
            i + 1, header, RoleOf(Layout.Columns[i]), [.. preview.Survey.FirstRows.Select(row => row.ElementAtOrDefault(i) ?? "")]))
            .Where(column => column.Header.Length > 0 || column.FirstCells.Any(cell => cell.Length > 0)),
    ];

    public IReadOnlyCollection<string> Stations => preview.Survey.Stations;

    public IReadOnlyList<string> Days => [.. preview.Survey.Days.Select(TimeText.Date)];

    public IReadOnlyList<InspectedRoad> Roads => [.. (preview.Roads?.All ?? []).Select(Describe)];

    public IReadOnlyList<string> Notes => preview.Scenario?.DemandSource?.Notes ?? [];

    public IReadOnlyList<string> Warnings => preview.Scenario is { } scenario ? DemandSource.WarningsOf(scenario) : [];

    /// <inheritdoc cref="CountPreview.Refusal"/>
    public string? Refusal => preview.Refusal;

    /// <summary>The one that runs these counts. Null where they cannot be read.</summary>
    public string? Command { get; init; }

    private CountLayout Layout => preview.Survey.Layout;

    private static InspectedRow Describe(StationSeries series, CountInterval row) => new(
        series.When(row.Clock),
        Rounded(row.Total.VehPerHour, 1),
        [.. row.Lanes.Select(lane => Rounded(lane.VehPerHour, 1))],
        Rounded(row.Total.TruckShare, 4),
        Rounded(row.Total.SpeedKmh, 1));

    private static double? Rounded(double? value, int digits) => value is { } known ? Math.Round(known, digits) : null;

    private string RoadOf(HeldCounts road) => road == preview.Roads!.Mainline ? CountLayout.Mainline : CountLayout.Ramp;

    private InspectedRoad Describe(HeldCounts road)
    {
        var series = road.Series;
        List<InspectedRow> rows = [.. series.Intervals.Take(ShownRows).Select(row => Describe(series, row))];
        return new(RoadOf(road), road.Road.FileName, series.Name, series.Unit.ToString(), series.Unit.Source, series.IsPerLane, series.Intervals.Count, rows);
    }

    private string RoleOf(Column column)
    {
        var layout = Layout;
        var readsDate = preview.Roads?.All[0].Series.IsDated != false || preview.Survey.HasDates;
        return column switch
        {
            { IsIgnored: true } => "ignored",
            _ when layout.IsAcross(column) => TimesAcross,
            _ when column == layout.Time => layout.Minute is null ? "time" : "hour",
            _ when column == layout.End => "end",
            _ when column == layout.Minute => "minute",
            _ when column == layout.Second => "second",
            _ when column == layout.Date && readsDate => "date",
            _ when column == layout.Year && preview.Survey.HasDateInParts => "year",
            _ when column == layout.Month && preview.Survey.HasDateInParts => "month",
            _ when column == layout.Station => "station",
            _ when column == layout.Lane => "lane",
            _ when column == layout.Class => "class",
            _ when column == layout.Cav => "share of CAVs",
            _ when preview.Survey.Filtered.Contains(column.Index) => "chooses rows",
            _ when layout.Agency is not null && Quality.Columns(layout).Contains(column) => "quality",
            _ => MeasurementIn(column) ?? "not used",
        };
    }

    private string? MeasurementIn(Column column)
    {
        if (preview.Roads is not { } roads)
        {
            string?[] stations = [null, preview.Options.MainlineStation ?? CountLayout.Mainline, preview.Options.RampStation ?? CountLayout.Ramp];
            return stations.SelectMany(Layout.Described).FirstOrDefault(value => value.Column == column) is { } value ? Describe(value) : null;
        }

        var uses = roads.All.Where(road => road == roads.Mainline || preview.Options.RampFile is null)
            .SelectMany(road => road.Series.Sources.Where(source => source.Value.Column.Index == column.Index).Select(source => (Road: RoadOf(road), source.Station, source.Value)))
            .ToList();
        return uses switch
        {
            [] => null,
            [var only] when only.Station is null || Layout.IsProfile => $"{only.Road} {Describe(only.Value)}",
            _ => Describe(uses[0].Value),
        };
    }

    private string Describe(ValueColumn value)
    {
        var lane = value.Lane.Length > 0 ? $"lane {value.Lane} " : "";
        return lane + value switch
        {
            { Measurand: Measurand.TruckShare } => "truck share",
            { Measurand: Measurand.Speed } => $"speed ({SpeedUnit.Of(value.Column, Layout)?.Name ?? "km/h assumed"})",
            { Class.IsTruck: true } => "trucks",
            _ => value.Class == VehicleClass.All ? "flow" : "cars",
        };
    }
}
