using System.Globalization;
using System.IO.Compression;
using System.Xml;
using MergeTraci.Core;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace MergeTraci.Studies.Counts;

/// <summary>The rows of a sheet in an xlsx workbook, as text that can be read in one way only.</summary>
internal sealed class WorkbookRows : TableRows
{
    private const int MostSheets = 20;

    /// <summary>What a workbook that counts its days from 1904 has fewer.</summary>
    private const int DaysTo1904 = 1462;

    private readonly Stream _file;
    private readonly IEnumerator<object> _rows;
    private readonly int _addedDays;
    private string[] _cells = [];

    private WorkbookRows(TableFile file, string sheet, int addedDays, int linesToSkip)
    {
        _file = file.Open();
        _addedDays = addedDays;
        Line = linesToSkip;

        // Without the cache, nothing is written to the user's disk.
        var settings = new OpenXmlConfiguration { EnableSharedStringCache = false };
        _rows = Guarded(() => _file.Query(sheetName: sheet, excelType: ExcelType.XLSX, configuration: settings).Cast<object>().Skip(linesToSkip).GetEnumerator());
    }

    public override int Count => _cells.Length;

    public override ReadOnlySpan<char> this[int column] => column < _cells.Length ? _cells[column] : [];

    public static IEnumerable<Table> Candidates(TableFile file)
    {
        var (sheets, addedDays) = Guarded(() => Contents(file));
        foreach (var sheet in sheets.Take(MostSheets))
        {
            using var rows = new WorkbookRows(file, sheet, addedDays, 0);
            var title = "";
            while (rows.Line < TableFile.HeaderLines && rows.Next())
            {
                var line = rows.Line;
                yield return new Table(rows._cells, line, title, () => new WorkbookRows(file, sheet, addedDays, line)) { Sheet = sheets.Count > 1 ? sheet : null };
                title += string.Join(' ', rows._cells) + "\n";
            }
        }
    }

    public override bool Next()
    {
        if (!Guarded(_rows.MoveNext))
        {
            return false;
        }

        Line++;
        _cells = [.. ((IDictionary<string, object?>)_rows.Current).Values.Select(Text)];
        return true;
    }

    public override void Dispose()
    {
        _rows.Dispose();
        _file.Dispose();
    }

    /// <summary>Checks the sizes that the archive states. No part is unpacked past its stated size.</summary>
    private static (List<string> Sheets, int AddedDays) Contents(TableFile file)
    {
        using var archive = new ZipArchive(file.Open());
        var book = archive.GetEntry("xl/workbook.xml") ?? throw new InputException("it is an archive, but no xlsx workbook. Unpack it, or save it as xlsx or CSV.");
        var megabytes = archive.Entries.Sum(entry => (double)entry.Length) / (1 << 20);
        if (megabytes > InputLimits.WorkbookMegabytes)
        {
            throw new InputException(FormattableString.Invariant(
                $"the workbook unpacks to {megabytes:0} MB, past the limit of {InputLimits.WorkbookMegabytes} MB. Save the sheet as CSV, which may have any size."));
        }

        var sheets = new List<string>();
        var addedDays = 0;
        using var xml = XmlReader.Create(book.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.LocalName == "sheet" && xml.GetAttribute("name") is { } name)
            {
                sheets.Add(name);
            }

            addedDays = xml.LocalName == "workbookPr" && xml.GetAttribute("date1904") is "1" or "true" ? DaysTo1904 : addedDays;
        }

        return (sheets, addedDays);
    }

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

    private string Text(object? cell) => cell switch
    {
        DateTime moment => Text(moment.AddMilliseconds(500)),
        TimeSpan span => FormattableString.Invariant($"{(int)(span.TotalHours + 1e-4)}:{span.Add(TimeSpan.FromMilliseconds(500)):mm\\:ss}"),

        // A fourth decimal shows that the point separates no thousands.
        double number when number.ToString(CultureInfo.InvariantCulture) is [.., '.', _, _, _] and var text => text + "0",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };

    /// <summary>A time without a date is kept as one on the calendar's first day.</summary>
    private string Text(DateTime moment) => moment.Year <= 1900
        ? moment.ToString("HH:mm:ss", CultureInfo.InvariantCulture)
        : moment.AddDays(moment.Year < 9000 ? _addedDays : 0).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
}
