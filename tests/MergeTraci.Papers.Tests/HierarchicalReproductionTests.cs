namespace MergeTraci.Papers.Tests;

public class HierarchicalReproductionTests
{
    [Fact]
    public void It_compares_every_decision_and_time_and_shows_what_differs()
    {
        var findings = ReproductionCatalog.Find("hierarchical").Create().Run(new ReproductionContext { Folder = "", Shipped = null, Run = null });
        var tables = findings.Exhibits.OfType<ComparisonTable>().ToArray();
        Assert.Equal([25, 6], tables.Select(table => table.Rows.Count));
        Assert.Equal(["8", "14"], tables.SelectMany(table => table.Rows).Where(row => row.Cells.Any(cell => cell.Verdict != Verdict.Reproduced)).Select(row => row.Keys[0]));
        Assert.Equal(["figure-3", "figure-4", "figure-5"], findings.Exhibits.OfType<Figure>().Select(figure => figure.Name));
    }
}
