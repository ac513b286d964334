using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text.RegularExpressions;

namespace MergeTraci.Studies.Tests;

/// <summary>Writes small xlsx files.</summary>
internal static partial class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const int FirstOwnFormat = 164;

    /// <summary>A sheet's cells. Those of a row are separated by |, and each is text, NUMBER, NUMBER@FORMAT or =FORMULA>RESULT.</summary>
    public static string Rows(params string[] rows) =>
        $"<sheetData>{string.Concat(rows.Select((row, i) => $"<row r=\"{i + 1}\">{string.Concat(row.Split('|').Select((cell, j) => Cell(cell, $"{(char)('A' + j)}{i + 1}")))}</row>"))}</sheetData>";

    /// <summary>Answers with the path. <paramref name="settings"/> are elements of the workbook's own part.</summary>
    public static string Write(string path, string settings, (string Name, string Content)[] sheets)
    {
        File.Delete(path);
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, string xml)
        {
            using var writer = new StreamWriter(archive.CreateEntry("xl/" + name).Open());
            writer.Write(xml);
        }

        List<string> formats = [.. sheets.SelectMany(sheet => Style().Matches(sheet.Content)).Select(style => style.Groups[1].Value).Distinct()];
        foreach (var (i, sheet) in sheets.Index())
        {
            var content = Style().Replace(sheet.Content, style => $" s=\"{formats.IndexOf(style.Groups[1].Value) + 1}\"");
            Add($"worksheets/sheet{i}.xml", $"<worksheet xmlns=\"{Main}\">{content}</worksheet>");
        }

        var codes = string.Concat(formats.Select((format, i) => $"<numFmt numFmtId=\"{FirstOwnFormat + i}\" formatCode=\"{format}\"/>"));
        var styles = string.Concat(formats.Select((_, i) => $"<xf numFmtId=\"{FirstOwnFormat + i}\" applyNumberFormat=\"1\"/>"));
        var names = string.Concat(sheets.Select((sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" r:id=\"s{i}\"/>"));
        var links = string.Concat(sheets.Select((_, i) => $"<Relationship Id=\"s{i}\" Type=\"{Links}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>"));
        links += $"<Relationship Id=\"styles\" Type=\"{Links}/styles\" Target=\"styles.xml\"/>";
        Add("styles.xml", $"<styleSheet xmlns=\"{Main}\"><numFmts>{codes}</numFmts><cellXfs><xf numFmtId=\"0\"/>{styles}</cellXfs></styleSheet>");
        Add("workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Links}\">{settings}<sheets>{names}</sheets></workbook>");
        Add("_rels/workbook.xml.rels", $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{links}</Relationships>");
        return path;
    }

    private static string Cell(string cell, string place) => cell.Split('@', '>') switch
    {
        [""] => "",
        [['=', .. var formula], var result] => $"<c r=\"{place}\"><f>{formula}</f><v>{result}</v></c>",
        [var number, var format] => $"<c r=\"{place}\" s=\"{SecurityElement.Escape(format)}\"><v>{number}</v></c>",
        _ when double.TryParse(cell, CultureInfo.InvariantCulture, out _) => $"<c r=\"{place}\"><v>{cell}</v></c>",
        _ => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{cell}</t></is></c>",
    };

    [GeneratedRegex(" s=\"([^\"]*)\"")]
    private static partial Regex Style();
}
