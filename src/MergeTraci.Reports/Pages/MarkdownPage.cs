using System.Text;
using System.Text.RegularExpressions;

namespace MergeTraci.Reports;

/// <summary>A page's text and tables as Markdown. It starts at the second level of headings, to go under a title of the user's.</summary>
internal static partial class MarkdownPage
{
    public static string Render(Page page)
    {
        var (text, findings) = (new StringBuilder(), page.Findings);
        List(text, page.Title, [.. findings.Headlines]);
        List(text, "Setup", [.. findings.Setup.Select(fact => $"{fact.Name}: {fact.Value}")]);
        List(text, "Warnings", findings.Warnings);
        foreach (var table in page.AllTables)
        {
            Table(text, table);
        }

        List(text, "Notes", findings.Notes);
        return text.ToString().TrimEnd() + "\n";
    }

    private static void List(StringBuilder text, string? heading, IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
        {
            text.Append(heading is null ? "" : $"## {Escape(heading)}\n\n").AppendJoin("", lines.Select(line => $"- {Escape(line)}\n")).Append('\n');
        }
    }

    private static void Table(StringBuilder text, TextTable table)
    {
        text.Append("## ").Append(Escape(table.Title)).Append("\n\n").Append(table.Caption is null ? "" : Escape(table.Caption) + "\n\n");
        Row(table.Columns.Select(column => Escape(column.FullName)));
        Row(table.Columns.Select((_, i) => table.IsNumeric(i) ? "--:" : "---"));
        foreach (var row in table.Rows)
        {
            Row(row.Select(cell => Escape(cell.Text)));
        }

        text.Append('\n');
        List(text, null, table.Footnotes);

        void Row(IEnumerable<string> cells) => text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
    }

    private static string Escape(string text) => Special().Replace(text.ReplaceLineEndings(" "), @"\$0");

    // An underscore inside a word, as in v_C, is no emphasis.
    [GeneratedRegex(@"[\\`*\[\]<|$]|&(?=[#\w])|(?<![\p{L}\d])_|_(?![\p{L}\d])")]
    private static partial Regex Special();
}
