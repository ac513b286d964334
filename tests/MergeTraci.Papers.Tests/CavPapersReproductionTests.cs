using MergeTraci.Core;
using MergeTraci.Papers.Spatiotemporal;

namespace MergeTraci.Papers.Tests;

/// <summary>The reproductions of CoMC and of spatiotemporal control, on the built-in engine.</summary>
public sealed class CavPapersReproductionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_published_improvements_follow_from_the_published_values()
    {
        var rows = PublishedRow.All;

        Assert.Equal(97.48, rows.Max(row => row.MainlineDelay.Improvement(Treatment.MainlinePriority)), 0.005);
        Assert.Equal(97.96, rows.Max(row => row.RampDelay.Improvement(Treatment.MainlinePriority)), 0.005);
        Assert.Equal(96.17, rows.Max(row => row.RampDelay.Improvement(Treatment.RampPriority)), 0.005);
        Assert.Equal(6.01, rows.Max(row => row.Fuel.Improvement(Treatment.MainlinePriority)), 0.005);
    }

    [Fact]
    public void Comc_gives_every_published_plan_and_draws_its_figures()
    {
        var findings = Reproduce("comc", 480);

        var solved = findings.Exhibits.OfType<ComparisonTable>().Where(table => !table.Title.StartsWith("Table 6", StringComparison.Ordinal)).SelectMany(table => table.Rows).ToList();
        Assert.Equal(22 + 11 + 6 + 2, solved.Count);
        Assert.All(solved.SelectMany(row => row.Cells), cell => Assert.Equal(Verdict.Reproduced, cell.Verdict));
        Assert.Equal(["figure-3", "figure-5", "figure-6"], findings.Exhibits.OfType<Figure>().Select(figure => figure.Name));
        Assert.Contains(findings.Setup, fact => fact.Value.Contains("Krauss", StringComparison.Ordinal));
    }

    [Fact]
    public void Spatiotemporal_control_beats_its_baseline_and_calmer_drivers_lose_less_than_it()
    {
        var findings = Reproduce("spatiotemporal", 300);

        var delays = findings.Exhibits.OfType<ComparisonTable>().First().Rows[0].Cells;
        var calm = findings.Exhibits.OfType<PlainTable>().First().Rows[0].Skip(1).Take(3).Select(cell => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture)).ToList();
        Assert.InRange(delays[1].OurValue.Mean, -0.5, delays[0].OurValue.Mean / 5);
        Assert.Equal(delays[0].OurValue.Mean, calm[0], 0.005);
        Assert.True(calm[0] > calm[1] && calm[1] > calm[2]);
        Assert.Equal(["figure-4", "figure-6", "figure-10", "figure-14", "figure-15"], findings.Exhibits.OfType<Figure>().Select(figure => figure.Name));
    }

    private Findings Reproduce(string key, double seconds) => ReproductionCatalog.Find(key).Create().Run(new ReproductionContext
    {
        Folder = _folder.Path,
        Quick = true,
        SeedCount = 1,
        DurationSeconds = seconds,
        Shipped = name => Scenario.Load(name).With($"engine={EngineKind.Builtin}"),
        Run = new Sweep(_folder.Path).Run,
    });
}
