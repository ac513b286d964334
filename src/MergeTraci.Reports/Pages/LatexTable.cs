using System.Text;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>A table as a LaTeX float, for \input. It needs the packages booktabs and graphicx.</summary>
internal static class LatexTable
{
    /// <summary>A longer table would run off the page, and goes on in another float.</summary>
    private const int RowsInFloat = 40;

    /// <summary>A row of sentences takes several lines.</summary>
    private const int RowsInFloatWithSentences = 8;

    private const string ShrinkToLine = @"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%";

    public static string Render(TextTable table, string label)
    {
        var text = new StringBuilder("% Written by MergeTraci. It needs \\usepackage{booktabs,graphicx}.\n");
        var hasSentences = Enumerable.Range(0, table.Columns.Count).Any(column => HasSentences(table, column));
        var parts = table.Rows.Chunk(hasSentences ? RowsInFloatWithSentences : RowsInFloat).DefaultIfEmpty([]).ToList();
        foreach (var (index, rows) in parts.Index())
        {
            var caption = index == 0 ? $"{table.Title}. {table.Caption}".TrimEnd() : $"{table.Title} (continued).";
            Line(text, @"\begin{table}[htbp]");
            Line(text, @"\centering");
            Line(text, $@"\caption{{{LatexText.Of(caption)}}}" + (index == 0 ? $@"\label{{tab:{label}}}" : ""));
            Line(text, @"\smallskip");
            Tabular(text, table, rows);
            foreach (var footnote in index == parts.Count - 1 ? table.Footnotes : [])
            {
                Line(text, $@"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {LatexText.Of(footnote)}}}");
            }

            Line(text, @"\end{table}");
            Line(text, parts.Count > 1 ? @"\clearpage" : "");
        }

        return text.ToString();
    }

    private static bool HasSentences(TextTable table, int column) => table.Rows.Any(row => row.ElementAtOrDefault(column).Text?.Length > 60);

    private static void Tabular(StringBuilder text, TextTable table, IEnumerable<IReadOnlyList<TextCell>> rows)
    {
        var kinds = table.Columns.Select((_, column) => table.IsNumeric(column) ? "r" : HasSentences(table, column) ? @"p{0.45\linewidth}" : "l");
        Line(text, ShrinkToLine);
        Line(text, $@"\begin{{tabular}}{{{string.Concat(kinds)}}}");
        Line(text, @"\toprule");
        if (table.Columns.Any(column => column.Group is not null))
        {
            var groups = table.Columns.GroupBy(column => column.Group);
            Row(text, groups.Select(group => Invariant($@"\multicolumn{{{group.Count()}}}{{c}}{{{LatexText.Of(group.Key ?? "")}}}")));
        }

        Row(text, table.Columns.Select(column => LatexText.Of(column.Name)));
        Line(text, @"\midrule");
        foreach (var row in rows)
        {
            Row(text, row.Select(cell => LatexText.Of(cell.Text)));
        }

        Line(text, @"\bottomrule");
        Line(text, @"\end{tabular}}");
    }

    private static void Row(StringBuilder text, IEnumerable<string> cells) => Line(text, string.Join(" & ", cells) + @" \\");

    private static void Line(StringBuilder text, string line) => text.Append(line).Append('\n');
}
