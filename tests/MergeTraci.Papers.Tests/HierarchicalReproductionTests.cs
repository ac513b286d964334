namespace MergeTraci.Papers.Tests;

public class HierarchicalReproductionTests
{
    [Fact]
    public void It_compares_every_decision_and_time_and_reproduces_all_but_two_at_most()
    {
        var findings = ReproductionCatalog.Find("hierarchical").Create().Run(new ReproductionContext { Folder = "", Shipped = null, Run = null });
        var tables = findings.Exhibits.OfType<ComparisonTable>().ToArray();
        Assert.Equal([25, 6], tables.Select(table => table.Rows.Count));
        var missed = tables.SelectMany(table => table.Rows).Where(row => row.Cells.Any(cell => cell.Verdict != Verdict.Reproduced));
        Assert.Subset(new HashSet<string> { "8", "14" }, missed.Select(row => row.Keys[0]).ToHashSet());
        Assert.Equal(["figure-3", "figure-4", "figure-5"], findings.Exhibits.OfType<Figure>().Select(figure => figure.Name));
    }
}
