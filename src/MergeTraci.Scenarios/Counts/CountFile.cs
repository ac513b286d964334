using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>A file of traffic counts in any layout, from which stations are read as time series.</summary>
/// <exception cref="InputException">The file cannot be opened.</exception>
internal sealed class CountFile(string path)
{
    private readonly TableFile _file = new(path);

    public string Path => path;

    /// <summary>Whether a file is to be taken for counts, and not for a SUMO network or configuration.</summary>
    /// <exception cref="InputException">It cannot be opened.</exception>
    public static bool Is(string path)
    {
        var file = new TableFile(path);
        return file.IsXml ? XmlRows.IsDetectorOutput(file) : !ScenarioDraft.IsSumoFile(path) && file.Start(2) is not [0x1F, 0x8B];
    }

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
            var layout = FindLayout(stations, names, options);
            try
            {
                var scan = new CountScan(Checked(layout, stations, names), stations, window, options);
                return stations.Select((station, i) => scan.Parts[i].Count == 0 ? null : new SeriesBuilder(scan, i, station, unit).Build()).ToList();
            }
            catch (InputException error) when (layout is { Table.IsEncodingGuessed: true } && !System.Text.Ascii.IsValid(error.Message))
            {
                throw new InputException($"{error.Message} {TextRows.EncodingMend}", error);
            }
        });
    }

    /// <summary>What the file holds, whatever is chosen from it.</summary>
    /// <exception cref="InputException">It holds no table.</exception>
    public CountSurvey Survey(IReadOnlyList<StationRequest> stations, CountOptions options) => JsonFile.Within(path, () =>
    {
        var names = new NamedColumns(options.Columns);
        return new CountSurvey(FindLayout(stations, names, options) ?? throw NoHeader(null, names), options);
    });

    private static List<string> Asked(IReadOnlyList<StationRequest> stations) => [.. stations.Select(station => station.Name).OfType<string>().SelectMany(name => name.Split('+'))];

    private static CountLayout Checked(CountLayout? layout, IReadOnlyList<StationRequest> stations, NamedColumns names)
    {
        // A ramp's own file need not have the columns that are named for the mainline's.
        if (layout is not null && stations.Any(station => !station.IsRamp) && names.MissingIn(layout.Table.Header) is { } missing)
        {
            throw new InputException($"{NamedColumns.Option} names the column {Spelling.Quote(missing)}, but {layout.Table.HeaderPlace} has {layout.ColumnList}.");
        }

        if (layout is null || (layout.Time ?? layout.End) is null)
        {
            throw NoHeader(layout?.Table, names, layout?.ColumnList);
        }

        names.Check(layout.Table.Header);
        layout.Check();
        var asked = Asked(stations);
        return layout.Likeness(asked) >= CountLayout.Readable || asked.Count > 0 ? layout : throw StationPart.NoFlows(layout, stations[0].Road);
    }

    private static InputException NoHeader(Table? table, NamedColumns names, string? columns = null)
    {
        if (names.Across is { } range)
        {
            return new($"no row has times in the columns {range.First}..{range.Last} ({NamedColumns.Option}). Check the columns, or give their length behind them, as in (5 min).");
        }

        if (table is not null && TimesAcross.Advice(table.HeaderRows == 0 ? table.FirstRows(1)[0] : table.Header) is { } advice)
        {
            return new(advice);
        }

        if (table?.HeaderRows == 0)
        {
            return new($"there is no header. Name the columns by their numbers, as in {NamedColumns.Mend("time=1, station=2, flow=3")}. \"mergetraci inspect\" lists them.");
        }

        var found = table is null ? "" : $" The columns in {table.HeaderPlace} are {columns}.";
        return new($"no header names a column of times and one of flows, such as time, mainline and ramp.{found} Name them with {NamedColumns.Mend("time=NAME,flow=NAME")}.");
    }

    private CountLayout? FindLayout(IReadOnlyList<StationRequest> stations, NamedColumns names, CountOptions options)
    {
        var asked = Asked(stations);
        var isRampsOwn = stations.All(station => station.IsRamp);
        if (isRampsOwn && (names.HighestNumber > 0 || names.Across is not null))
        {
            // Numbers fit any file, so they would hide that the ramp's has another layout.
            var byName = names.WithoutNumbers();
            if (new HeaderSearch(byName, asked).Find(_file, options, isRampsOwn) is { } own && own.Likeness(asked) >= CountLayout.Readable)
            {
                var table = own.Table.WithWarning($"The numbers in {NamedColumns.Option} are not applied to this file, whose header names its columns.");
                return new CountLayout(table, byName.Apply(table));
            }
        }

        return new HeaderSearch(names, asked).Find(_file, options, isRampsOwn);
    }
}
