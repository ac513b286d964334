namespace MergeTraci.Papers.Tests;

public class CellularReproductionTests
{
    [Fact]
    public void The_quick_form_has_every_figure_with_its_axes_the_right_way_round()
    {
        var context = new ReproductionContext { Folder = "", Shipped = null, Run = null, Quick = true, SeedCount = 1, DurationSeconds = 300 };
        var findings = ReproductionCatalog.Find("cellular").Create().Run(context);
        var figures = findings.Exhibits.OfType<Figure>().ToDictionary(figure => figure.Name);
        Assert.All(Enumerable.Range(3, 11), number => Assert.Contains($"figure-{number}", figures));
        Assert.Empty(findings.Warnings);

        // Rows go with the ramp's entry probability, and columns with the main road's.
        var phases = Assert.IsType<CategoryMap>(figures["figure-3"].Panels[0].Layers[0]);
        Assert.Equal(["I: both free", "II: ramp congested", "III: main road congested", "IV: both congested"], new[] { phases.Cells[0][0], phases.Cells[^1][0], phases.Cells[0][^1], phases.Cells[^1][^1] }.Select(cell => phases.Labels[cell]));
        var rampFlow = Assert.IsType<HeatMap>(figures["figure-7"].Panels[0].Layers[0]);
        Assert.Equal(0, rampFlow.Values[0][^1]);
        Assert.InRange(rampFlow.Values[^1][0], 1200, 1900);

        var claims = findings.Exhibits.OfType<ClaimTable>().Single().Claims;
        Assert.Equal([Verdict.Reproduced, Verdict.Reproduced], claims.Where(claim => claim.Published.Contains("plateau falls")).Select(claim => claim.Verdict));
        Assert.All(claims, claim => Assert.NotEqual(Verdict.NotCompared, claim.Verdict));
    }
}
