using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>Finds the header among a file's first rows: one row, two rows, a row of times, or none.</summary>
/// <param name="names">What the user says that columns hold.</param>
/// <param name="asked">The stations that are asked for, which may be columns.</param>
internal sealed class HeaderSearch(NamedColumns names, IReadOnlyList<string> asked)
{
    private const string SheetOption = "Demand.Counts.Sheet";

    /// <summary>The likeliest layout, which may still lack a time or a flow. Null where no row has several cells.</summary>
    /// <param name="file">The file.</param>
    /// <param name="options">Its encoding and its sheet are heeded.</param>
    /// <param name="isRampsOwn">A ramp's own file need not have the mainline's sheet.</param>
    public CountLayout? Find(TableFile file, CountOptions options, bool isRampsOwn)
    {
        var sheets = file.Candidates(options.Encoding).GroupBy(table => table.Sheet).ToList();
        var named = sheets.FindAll(sheet => options.Sheet is not null && Spelling.Alike.Equals(sheet.Key, options.Sheet));
        if (options.Sheet is { } name && named.Count == 0 && !isRampsOwn)
        {
            var hint = sheets is [{ Key: not null }, ..] ? Spelling.Hint(name, sheets.Select(sheet => sheet.Key!)) : "It is no workbook, so leave the option out.";
            throw new InputException($"it shows no sheet {Spelling.Quote(name)} ({SheetOption}). {hint}");
        }

        var layouts = (named.Count > 0 ? named : sheets).Select(sheet => In([.. sheet])).OfType<CountLayout>().ToList();
        var best = layouts.Count == 1 ? layouts[0] : layouts.MaxBy(layout => layout.Likeness(asked));
        var others = layouts.Where(layout => layout != best && layout.Likeness(asked) >= CountLayout.Readable).Select(layout => Spelling.Quote(layout.Table.Sheet!)).ToList();
        if (others.Count == 0)
        {
            return best;
        }

        var warning = $"Only the sheet {Spelling.Quote(best!.Table.Sheet!)} is read, though counts are also on {Spelling.Few(others, 5)}. Choose with {SheetOption}.";
        return Of(best.Table.WithWarning(warning));
    }

    /// <summary>The first such row, under the separator that gives it the most cells.</summary>
    private static Table? First(List<Table> rows, Func<string[], bool> isWanted) =>
        rows.Where(row => isWanted(row.Header)).OrderBy(row => row.Separator == ' ').ThenBy(row => row.Line).ThenByDescending(row => row.Header.Filled()).FirstOrDefault();

    /// <summary>Where no name shows the header, a first row with a damaged time would pass for a header or a title.</summary>
    private static Table WithDoubt(Table table, List<Table> rows) =>
        rows.Find(row => row.Line <= table.Line && row.Separator == table.Separator && row.Header.LooksLikeData()) is { } skipped
            ? table.WithWarning($"Line {skipped.Line} has numbers but no time, and is taken as a header or a title.")
            : table;

    private static int Names(Table table) => table.Header.Distinct().Count(cell => cell is [not (>= '0' and <= '9'), ..]);

    private CountLayout Of(Table table) => new(table, names.Apply(table));

    private CountLayout? In(List<Table> rows)
    {
        if (names.Across is { } range)
        {
            return rows.Select(row => TimesAcross.Named(row, range)).FirstOrDefault(table => table is not null) is { } named ? Of(named) : null;
        }

        // A number fits any row, so there the header must stand above the first row with a time in that column.
        var firstData = names.TimeColumn is { } time ? First(rows, cells => HasTime(cells, time)) : null;
        var best = Likeliest(firstData is null ? rows : rows.Where(row => MayHead(row, firstData)));
        if (best is null || best.Likeness(asked) < CountLayout.Readable || best.HasOnlyDates)
        {
            best = Across(rows, best) ?? best;
        }

        best = best is null || firstData is null ? best : Of(WithDoubt(best.Table, rows));
        if (best is null || (best.Likeness(asked) == 0 && best.Table.Header.LooksLikeData()))
        {
            return (firstData ?? First(rows, HeaderCells.LooksLikeData)) is { } data ? Of(WithDoubt(data.WithoutHeader(), rows)) : best;
        }

        return best.Table.Across is null ? Joined(best, rows) : best;
    }

    private bool HasTime(string[] cells, int column) => column < cells.Length && cells.Length >= names.HighestNumber
        && (HeaderCells.IsClock(cells[column]) || (HeaderCells.IsValue(cells[column]) && cells.Where((_, i) => i != column).Any(HeaderCells.IsNumber)));

    private bool MayHead(Table row, Table firstData) =>
        row.Line < firstData.Line && row.Separator == firstData.Separator && row.Header.Width() >= Math.Max(2, names.HighestNumber);

    private CountLayout? Likeliest(IEnumerable<Table> rows)
    {
        CountLayout? best = null;
        var likeness = -1;
        foreach (var table in rows.Where(table => table.Header.Any(cell => cell.Any(char.IsLetter))))
        {
            var layout = Of(table);
            var own = layout.Likeness(asked);
            if (own > likeness || (own == likeness && table.Separator != ' ' && Names(table) > Names(best!.Table)))
            {
                best = layout;
                likeness = own;
            }

            if (likeness > CountLayout.Readable)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>A row of times counts unless a wider header has a column of times, or a station is among the columns.</summary>
    private CountLayout? Across(List<Table> rows, CountLayout? plain)
    {
        var rival = plain?.Likeness(asked) > 0 ? plain : null;
        if (rival is not null && asked.Any(rival.HasFlowOf))
        {
            return null;
        }

        var wide = rows.Where(row => row.Header.Filled() >= (rival?.Table.Header.Filled() ?? 0));
        return wide.Select(TimesAcross.Found).FirstOrDefault(table => table is not null) is { } across ? Of(across) : null;
    }

    /// <summary>With the row below or above, where one row alone does not tell the columns apart.</summary>
    private CountLayout Joined(CountLayout layout, List<Table> rows)
    {
        var table = layout.Table;
        if (table.Separator == ' ')
        {
            // Spaces leave no empty cells, so nothing shows which name spans which.
            return layout;
        }

        var below = rows.Find(row => row.Line == table.Line + 1 && row.Separator == table.Separator);
        if (below is not null && TwoRowHeader.Continues(layout, below.Header))
        {
            return Of(TwoRowHeader.Join(table, below));
        }

        var above = rows.Find(row => row.Line == table.Line - 1 && row.Separator == table.Separator);
        if (above is null || above.Header.Skip(1).All(cell => cell.Length == 0))
        {
            return layout;
        }

        var joined = Of(TwoRowHeader.Join(above, table));
        var findsStation = layout.Station is null && asked.Any(station => joined.HasFlowOf(station) && !layout.HasFlowOf(station));
        var tellsApart = layout.RepeatsAFlow && joined.Table.Header.Distinct().Count() > table.Header.Distinct().Count();
        return findsStation || tellsApart ? joined : layout;
    }
}
