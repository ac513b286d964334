using ExcelDataReader;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>The rows of a sheet in an xlsx workbook as it is shown, with a hidden cell left empty.</summary>
internal sealed class WorkbookRows : TableRows
{
    private readonly IExcelDataReader _reader;
    private readonly Sheet _sheet;

    /// <summary>The cells that are merged with those below them, by their first row.</summary>
    private readonly ILookup<int, CellRange> _merged;

    /// <summary>By column, the text of such a cell and the last row that it covers.</summary>
    private readonly Dictionary<int, (string Text, int LastRow)> _covering = [];
    private string[] _cells = [];

    private WorkbookRows(TableFile file, Sheet sheet, int linesToSkip)
    {
        _sheet = sheet;
        _reader = Guarded(() => Open(file, sheet.Name));
        _merged = (_reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        while (Line < linesToSkip && Next())
        {
            _covering.Clear();
        }
    }

    public override int Count => _cells.Length;

    public override ReadOnlySpan<char> this[int column] => column < _cells.Length ? _cells[column] : [];

    public static IEnumerable<Table> Candidates(TableFile file)
    {
        var sheets = Guarded(() => Sheet.AllShownIn(file));
        if (sheets.Count == 0)
        {
            throw new InputException("the workbook shows no sheet with cells, and hidden sheets are not read. Unhide the one with the counts.");
        }

        foreach (var sheet in sheets)
        {
            var top = Top(file, sheet);
            var title = "";
            foreach (var (index, (cells, _)) in top.Index())
            {
                // A unit in the format of a column's first number counts as one in its header.
                var units = top.ElementAtOrDefault(index + 1).Units ?? [];
                string[] header = [.. cells.Select((cell, i) => WithUnit(cell, units.ElementAtOrDefault(i)))];
                yield return new Table(header, index + 1, title, line => new WorkbookRows(file, sheet, line))
                {
                    Format = $"the sheet {Spelling.Quote(sheet.Name)} of a workbook",
                    Sheet = sheet.Name,
                    Warnings = sheet.HiddenWarning is { } warning ? [warning] : [],
                };
                title += string.Join(' ', cells) + "\n";
            }
        }
    }

    public override bool Next()
    {
        if (!Guarded(_reader.Read))
        {
            return false;
        }

        var row = Line++;
        _cells = _sheet.HiddenRows.Contains(row) ? [] : [.. Enumerable.Range(0, _reader.FieldCount).Select(column => Shown(row, column))];
        foreach (var range in _merged[row].Where(range => range.FromColumn < _reader.FieldCount))
        {
            _covering[range.FromColumn] = (Shown(row, range.FromColumn), range.ToRow);
        }

        return true;
    }

    public override void Dispose() => _reader.Dispose();

    private static IExcelDataReader Open(TableFile file, string sheet)
    {
        var reader = ExcelReaderFactory.CreateOpenXmlReader(file.Open());
        while (reader.Name != sheet)
        {
            if (!reader.NextResult())
            {
                reader.Dispose();
                throw new InvalidDataException($"The sheet {Spelling.Quote(sheet)} is missing.");
            }
        }

        return reader;
    }

    /// <summary>The rows among which the header stands, each with the units that its cells' formats show.</summary>
    private static List<(string[] Cells, string?[]? Units)> Top(TableFile file, Sheet sheet)
    {
        using var rows = new WorkbookRows(file, sheet, 0);
        var top = new List<(string[], string?[]?)>();
        while (rows.Line < TableFile.HeaderLines && rows.Next())
        {
            top.Add((rows._cells, [.. rows._cells.Select((_, column) => CellText.UnitIn(rows._reader.GetNumberFormatString(column)))]));
        }

        return top;
    }

    private static string WithUnit(string name, string? unit) =>
        unit is not null && name.Any(char.IsLetter) && Column.Of(0, name).Remark.Length == 0 && !char.IsDigit(name[0]) ? $"{name} ({unit})" : name;

    /// <summary>The library fails in many ways on a damaged workbook.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException($"the workbook is damaged ({error.Message.TrimEnd('.')}). Save it again, as xlsx or CSV.", error);
        }
    }

    private string Shown(int row, int column)
    {
        if (_sheet.HiddenColumns.Contains(column))
        {
            return "";
        }

        if (_covering.TryGetValue(column, out var merged) && row <= merged.LastRow)
        {
            return merged.Text;
        }

        if (_sheet.UncomputedFormulas.TryGetValue((row, column), out var formula))
        {
            return formula;
        }

        return CellText.Of(_reader.GetValue(column), _reader.GetNumberFormatString(column));
    }
}
