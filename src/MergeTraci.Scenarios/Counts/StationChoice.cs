using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>A station that is asked for.</summary>
/// <param name="Name">A value of the station column, or a column's name; or several, joined by +. Null leaves it to the file.</param>
/// <param name="IsRamp">Whether it stands in the column ramp of a table that has one. A ramp's lanes always add up.</param>
internal sealed record StationRequest(string? Name, bool IsRamp = false)
{
    /// <summary>Whether the file may lack it, if it has no name.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The lanes to take, from the outer one. Empty leaves it to the file.</summary>
    public IReadOnlyList<string> Lanes { get; init; } = [];

    public string Road => IsRamp ? CountLayout.Ramp : CountLayout.Mainline;
}

/// <summary>Where one station, or one of several that are joined, stands in a table.</summary>
/// <param name="Values">Its columns.</param>
/// <param name="Station">What its rows have in the station column. Null where that is not asked.</param>
/// <param name="IsTheOnlyOne">Whether its rows are those of the one station that is not asked for by name.</param>
internal sealed record StationPart(IReadOnlyList<ValueColumn> Values, string? Station = null, bool IsTheOnlyOne = false)
{
    /// <summary>The name that stands in its columns' names, if one does.</summary>
    public string? ColumnName { get; init; }

    /// <summary>The parts of a station. None where an optional one is not in the file.</summary>
    /// <param name="request">The station.</param>
    /// <param name="layout">The table.</param>
    /// <param name="seen">The stations of the table's first rows.</param>
    public static List<StationPart> Of(StationRequest request, CountLayout layout, IReadOnlyCollection<string> seen)
    {
        var own = layout.HasFlowOf(request.Road) ? layout.ValuesOf(request.Road) : null;
        var hasRoads = own is not null || layout.HasFlowOf(request.IsRamp ? CountLayout.Mainline : CountLayout.Ramp);

        // Flows that name no road are the mainline's, except in the ramp's own file.
        var hasValues = own is not null || (layout.HasFlowOf(null) && !(hasRoads && request is { IsRamp: true, IsOptional: true }));
        if (request.Name is { } name)
        {
            var isWhole = seen.Contains(name) || layout.Columns.Any(column => column.Header == name);
            var names = isWhole ? [name] : name.Split('+', StringSplitOptions.TrimEntries);
            return names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Length
                ? throw new InputException($"{Spelling.Quote(name)} names a station twice.")
                : [.. names.Select(Named)];
        }

        if (own is not null)
        {
            return [new(own) { ColumnName = request.IsRamp ? request.Road : null }];
        }

        string[] roads = request.IsRamp ? ["ramp", "onramp"] : ["mainline", "main"];
        if (hasValues && seen.FirstOrDefault(station => roads.Contains(Spelling.Plain(station))) is { } road)
        {
            return [new(Values(), road)];
        }

        return request.IsOptional && (request.IsRamp || !hasValues) ? []
            : hasValues ? [new(Values(), IsTheOnlyOne: layout.Station is not null && !hasRoads)]
            : throw NoFlows(layout, request.Road);

        List<ValueColumn> Values() => own ?? layout.ValuesOf(null);

        StationPart Named(string part) => !seen.Contains(part) && layout.HasFlowOf(part) ? new(layout.ValuesOf(part)) { ColumnName = part }
            : layout.Station is not null && hasValues ? new(Values(), part)
            : layout.Station is not null && !hasRoads ? throw NoFlows(layout, request.Road)
            : throw new InputException(
                $"no column is named {Spelling.Quote(part)}, and none holds stations. The columns are {layout.ColumnList}. If one holds stations, add {NamedColumns.Mend("station=NAME")}.");
    }

    public static InputException NoFlows(CountLayout layout, string road) => new(
        $"no column is known to hold the {road}'s flows. The columns are {layout.ColumnList}. Name its column with --{road}-station or, where rows name their station, add {NamedColumns.Mend("station=NAME,flow=NAME")}.");
}
