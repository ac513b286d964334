using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>What the workbook library does not tell of a sheet: what is hidden, and which formulas have no result. Rows and columns count from 0.</summary>
internal sealed class Sheet(string name)
{
    private const int MostSheets = 20;
    private const int MostColumns = 16_384;
    private const int MostNamed = 5;

    private readonly SortedSet<int> _filledHiddenRows = [];
    private readonly SortedSet<int> _filledHiddenColumns = [];

    public string Name => name;

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>Each as it is typed, with its equals sign.</summary>
    public Dictionary<(int Row, int Column), string> UncomputedFormulas { get; } = [];

    /// <summary>Null unless a hidden cell holds something.</summary>
    public string? HiddenWarning
    {
        get
        {
            var hidden = string.Join(" and ", new[] { Listed("rows", _filledHiddenRows), Listed("columns", _filledHiddenColumns) }.OfType<string>());
            return hidden.Length == 0 ? null : $"The sheet's hidden {hidden} are left out. Unhide them if they are to count.";
        }
    }

    /// <summary>Those that hold cells and are not hidden. It checks the sizes that the archive states, past which no part is unpacked.</summary>
    public static List<Sheet> AllShownIn(TableFile file)
    {
        using var archive = new ZipArchive(file.Open());
        var book = Part(archive, "xl/workbook.xml") ?? throw new InputException("it is an archive, but no xlsx workbook. Unpack it, or save it as xlsx or CSV.");
        var megabytes = archive.Entries.Sum(entry => (double)entry.Length) / (1 << 20);
        if (megabytes > InputLimits.WorkbookMegabytes)
        {
            throw new InputException(FormattableString.Invariant(
                $"the workbook unpacks to {megabytes:0} MB, past the limit of {InputLimits.WorkbookMegabytes} MB. Save the sheet as CSV, which may have any size."));
        }

        var contents = Elements(book);
        var worksheets = Elements(Part(archive, "xl/_rels/workbook.xml.rels"))["Relationship"]
            .Where(link => Attribute(link, "Type").EndsWith("/worksheet", StringComparison.Ordinal))
            .ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        var asksForCalculation = contents["calcPr"].Any(element => IsTrue(Attribute(element, "fullCalcOnLoad")));
        var shown = contents["sheet"].Where(element => Attribute(element, "state") is "" or "visible" && worksheets.ContainsKey(Attribute(element, "id")));
        var sheets = new List<Sheet>();
        foreach (var element in shown.Take(MostSheets))
        {
            var target = worksheets[Attribute(element, "id")];
            using var xml = Open(Part(archive, target.StartsWith('/') ? target[1..] : "xl/" + target));
            sheets.Add(new Sheet(Attribute(element, "name")));
            sheets[^1].Read(xml, asksForCalculation);
        }

        return sheets;
    }

    private static string? Listed(string what, SortedSet<int> places) =>
        places.Count == 0 ? null : $"{what} ({Spelling.Few(places.Select(place => (place + 1).ToString(CultureInfo.InvariantCulture)), MostNamed)})";

    private static ZipArchiveEntry? Part(ZipArchive archive, string path) =>
        archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private static XmlReader Open(ZipArchiveEntry? part) => XmlReader.Create(part?.Open() ?? throw new InvalidDataException("A part is missing."), XmlRows.SafeSettings);

    private static ILookup<string, XElement> Elements(ZipArchiveEntry? part)
    {
        using var xml = Open(part);
        return XDocument.Load(xml).Descendants().ToLookup(element => element.Name.LocalName);
    }

    private static string Attribute(XElement element, string name) => element.Attributes().FirstOrDefault(each => each.Name.LocalName == name)?.Value ?? "";

    private static bool IsTrue(string? flag) => flag is "1" or "true";

    private static int? Number(string? text) => text is null ? null : int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Of a cell such as "AB12".</summary>
    private static int? ColumnOf(string? cell) => cell?.TakeWhile(char.IsAsciiLetter).Aggregate(0, (number, letter) => (26 * number) + (letter & 31)) - 1;

    private void Read(XmlReader xml, bool asksForCalculation)
    {
        var row = -1;
        var column = -1;
        var holdsText = false;
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "col" when IsTrue(xml.GetAttribute("hidden")):
                    var first = Number(xml.GetAttribute("min")) ?? 1;
                    var last = Math.Min(MostColumns, Number(xml.GetAttribute("max")) ?? first);
                    HiddenColumns.UnionWith(Enumerable.Range(first - 1, last - first + 1));
                    break;
                case "row":
                    row = (Number(xml.GetAttribute("r")) - 1) ?? (row + 1);
                    column = -1;
                    HiddenRows.UnionWith(IsTrue(xml.GetAttribute("hidden")) ? [row] : []);
                    break;
                case "c":
                    column = ColumnOf(xml.GetAttribute("r")) ?? (column + 1);
                    holdsText = xml.GetAttribute("t") == "str";
                    break;
                case "f" when xml.NamespaceURI.Contains("spreadsheetml/", StringComparison.Ordinal) && xml.Depth == 4:
                    UncomputedFormulas[(row, column)] = "=" + xml.ReadString();
                    break;
                case "v" or "is":
                    NoteValue(row, column, xml.LocalName == "v" ? xml.ReadString() : "text", holdsText, asksForCalculation);
                    break;
            }
        }
    }

    private void NoteValue(int row, int column, string value, bool holdsText, bool asksForCalculation)
    {
        // A program that cannot calculate writes no result, or a 0, and asks the spreadsheet program to calculate on opening.
        var isStandIn = (value.Length == 0 && !holdsText) || (value == "0" && asksForCalculation);
        if (!isStandIn)
        {
            UncomputedFormulas.Remove((row, column));
        }

        if (HiddenRows.Contains(row))
        {
            _filledHiddenRows.Add(row);
        }

        if (HiddenColumns.Contains(column))
        {
            _filledHiddenColumns.Add(column);
        }
    }
}
