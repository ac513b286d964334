using MergeTraci.Studies;
using MergeTraci.Studies.Counts;
using static MergeTraci.Cli.Figures;

namespace MergeTraci.Cli;

/// <summary>Prints how a file of counts is read.</summary>
internal static class CountText
{
    private const int HeaderWidth = 26;
    private const int RoleWidth = 27;
    private const int CellsWidth = 27;
    private const int MostStations = 40;
    private const int MostDays = 7;

    public static void Print(CountInspection found, CountPreview preview, ShellCommand? command)
    {
        string[] headers = [", and has no header", "", ", and its header has two rows"];
        Paragraph($"The file is {found.Format}{headers[found.HeaderRows]}.");
        Terminal.Table(["Column", "Header", "Role", "First cells"], ColumnRows(found.Columns), keyColumns: 4);
        Paragraph($"Stations: {Stations(found, preview)}");
        Paragraph($"Days: {Days(found.Days, preview.Survey.HasDates)}");
        if (command is null)
        {
            return;
        }

        if (found.Refusal is { } refusal)
        {
            var example = string.Join(" and ", preview.Example.Select(setting => Spelling.Quote((string)setting.Value!)));
            Terminal.Line();
            Paragraph($"The file needs a choice, so what follows takes {example} as an example. {refusal}");
        }

        foreach (var road in found.Roads)
        {
            Print(road);
        }

        Terminal.Line();
        found.Notes.ToList().ForEach(note => Paragraph($"Note: {note}"));
        found.Warnings.ToList().ForEach(warning => Paragraph($"Warning: {warning}"));
        Terminal.Line();
        Terminal.Line("To run it:");
        command.Lines(Terminal.Width).ToList().ForEach(Terminal.Verbatim);
    }

    private static void Print(InspectedRoad road)
    {
        Terminal.Line();
        var source = road.UnitSource is null ? "assumed" : $"from {road.UnitSource}";
        Paragraph($"The {road.Road} is {road.Source}. Unit: {road.Unit} ({source}). The first {road.FirstRows.Count} of {Spelling.Count(road.Intervals, "interval")}:");
        Terminal.Table(
            ["Start", road.IsPerLane ? "veh/h a lane" : "veh/h", "Lanes, from the outer one", "Trucks", "km/h"],
            road.FirstRows.Select(row => new[]
            {
                row.Start, Number(row.VehPerHour, 0), Short(string.Join(' ', row.LaneVehPerHour.Select(flow => Number(flow, 0))), 39),
                Number(100 * row.TruckShare, 1, "%"), Number(row.SpeedKmh, 0),
            }));
    }

    /// <summary>The columns across which the times run share one row.</summary>
    private static IEnumerable<string[]> ColumnRows(IReadOnlyList<InspectedColumn> columns) =>
        from same in columns.GroupBy(column => column.Role == CountInspection.TimesAcross ? 0 : column.Number)
        let first = same.First()
        let last = same.Last()
        select (string[])
        [
            first == last ? $"{first.Number}" : $"{first.Number}..{last.Number}",
            Short(first == last ? first.Header : $"{first.Header} .. {last.Header}", HeaderWidth),
            Short(first.Role, RoleWidth),
            Short(string.Join("  ", first == last ? first.FirstCells : same.Select(column => column.FirstCells.ElementAtOrDefault(0))), CellsWidth),
        ];

    private static string Stations(CountInspection found, CountPreview preview)
    {
        if (found.Stations.Count == 0)
        {
            return "no column names any.";
        }

        var names = Spelling.Few(found.Stations.Select(Spelling.Quote), MostStations);
        if (preview.Survey.IsWide)
        {
            return $"each of these columns may be one: {names}";
        }

        var limit = found.Stations.Count >= CountSample.MostStations ? " or more" : "";
        return $"{found.Stations.Count}{limit} in the column {preview.Survey.Layout.Station}: {names}";
    }

    private static string Days(IReadOnlyList<string> days, bool hasDates) => days.Count switch
    {
        0 when hasDates => "the dates may have the day or the month first. Set Demand.Counts.DayFirst to true or false.",
        0 => "no dates are read.",
        <= MostDays => Spelling.List(days),
        _ => $"{days.Count}, from {days[0]} to {days[^1]}",
    };

    private static string Short(string text, int columns)
    {
        var line = text.ReplaceLineEndings(" ").Replace('\t', ' ');
        return TextWidth.Of(line) <= columns ? line : TextWidth.Start(line, columns - 3) + "...";
    }

    private static void Paragraph(string text) => TextWidth.Wrap(text.ReplaceLineEndings(" "), Terminal.Width, indent: "  ").ForEach(Terminal.Verbatim);
}
