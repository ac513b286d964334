using MergeTraci.Reports;

namespace MergeTraci.Cli;

/// <summary>A reproduction's findings and the tally of its verdicts. Its tables are too long for a console.</summary>
internal static class ReproductionText
{
    public static void Print(Page page, string folder)
    {
        Terminal.Lines(page.Findings.Headlines);
        Terminal.Line();
        if (TextTable.Tally(page.Tables) is { } tally)
        {
            Terminal.Table([.. tally.Columns.Select(column => column.Name)], tally.Rows.Select(row => row.Select(cell => cell.Text)));
            Terminal.Line();
        }

        Terminal.Line(page.Title);
        Terminal.Lines(page.Findings.Setup.Select(fact => $"{fact.Name}: {fact.Value}"));
        Terminal.Line($"Each value stands beside the published one in {Path.Combine(folder, ReproductionResult.MarkdownFileName)}");
    }
}
