using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>A file of traffic counts in any layout, from which stations are read as time series.</summary>
/// <exception cref="InputException">The file cannot be opened.</exception>
internal sealed class CountFile(string path)
{
    /// <summary>The likeness of a header with a time and a flow.</summary>
    private const int Readable = 2;

    private readonly TableFile _file = new(path);

    public string Path => path;

    /// <summary>Reads stations in one pass, holding only their rows on the chosen days.</summary>
    /// <param name="stations">The stations. The result has a series for each, which is null only for an optional one.</param>
    /// <param name="options">How to read. Its stations and its ramp file are not looked at.</param>
    /// <param name="days">In place of the options' day.</param>
    /// <exception cref="InputException">The file or an option is wrong, or it can be read in several ways.</exception>
    public IReadOnlyList<StationSeries?> Read(IReadOnlyList<StationRequest> stations, CountOptions options, IEnumerable<DateOnly>? days = null)
    {
        var window = CountWindow.Of(options);
        window = days is null ? window : window with { Days = days.ToHashSet() };
        var names = new NamedColumns(options.Columns);
        var unit = options.Unit is { } text ? FlowUnit.OfOption(text) : null;
        return JsonFile.Within(path, () =>
        {
            // A ramp's own file need not have the columns that are named for the mainline's.
            var layout = FindLayout(stations, names, needsAllNames: stations.Any(station => !station.IsRamp));
            var scan = new CountScan(layout, stations, window, options);
            return stations.Select((station, i) => scan.Parts[i].Count == 0 ? null : new SeriesBuilder(scan, i, station, unit).Build()).ToList();
        });
    }

    private CountLayout FindLayout(IReadOnlyList<StationRequest> stations, NamedColumns names, bool needsAllNames)
    {
        List<string> asked = [.. stations.Select(station => station.Name).OfType<string>().SelectMany(name => name.Split('+'))];
        CountLayout? best = null;
        var likeness = -1;
        foreach (var table in _file.Candidates().Where(table => table.Header.Any(cell => cell.Any(char.IsLetter))))
        {
            var layout = new CountLayout(table, names.Apply(table.Header));
            var own = layout.Likeness(asked);
            if (own > likeness || (own == likeness && table.Separator != ' ' && table.Sheet == best?.Table.Sheet && Width(table) > Width(best!.Table)))
            {
                best = layout;
                likeness = own;
            }

            if (likeness > Readable)
            {
                break;
            }
        }

        if (needsAllNames && best is not null && names.MissingIn(best.Table.Header) is { } missing)
        {
            throw new InputException($"{NamedColumns.Option} names the column {Spelling.Quote(missing)}, but line {best.Table.Line} has {best.ColumnList}.");
        }

        if (best is null || (best.Time ?? best.End) is null)
        {
            var found = best is null ? "" : $" Line {best.Table.Line} has {best.ColumnList}.";
            throw new InputException($"no header names a column of times and one of flows, such as time, mainline and ramp.{found} Name them with {NamedColumns.Mend("time=NAME,flow=NAME")}.");
        }

        best.Check();
        return likeness >= Readable || asked.Count > 0 ? best : throw StationPart.NoFlows(best, stations[0].Road);

        static int Width(Table table) => table.Header.Distinct().Count(cell => cell is [not (>= '0' and <= '9'), ..]);
    }
}
