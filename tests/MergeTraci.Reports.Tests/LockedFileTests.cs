using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Reports.Tests;

public sealed class LockedFileTests(StoredResults stored)
{
    [Theory]
    [InlineData("runs.csv")]
    [InlineData("validation.json")]
    [InlineData("report.html")]
    public void A_studys_tables_change_together_or_not_at_all(string locked)
    {
        using var folder = StoredResults.CopyOf(stored.Study);
        File.WriteAllText(folder[EngineComparison.FileName], "earlier");
        var study = new Study(StudyDesign.Of("other", new ScenarioDraft(StoredResults.Brief)));
        AssertKept(folder, locked, () => StudyTables.Write(study, new Sweep(folder.Path), (_, update) => update.Write(EngineComparison.FileName, "later")));
    }

    [Theory]
    [InlineData("tables.md")]
    [InlineData("report.html")]
    public void A_reproduction_keeps_its_tables_and_its_report(string locked)
    {
        using var folder = StoredResults.CopyOf(stored.Reproduction);
        AssertKept(folder, locked, () => (ReproductionResult.Read(folder.Path) with { Title = "Later" }).Write(folder.Path));
    }

    [Fact]
    public void A_report_keeps_its_figures()
    {
        using var folder = StoredResults.CopyOf(stored.Study);
        Directory.CreateDirectory(folder["figures"]);
        Array.ForEach(["figures/delays.png", "figures/reductions.png"], name => File.WriteAllText(folder[name], "earlier"));
        AssertKept(folder, "delays.png", () => Report.Write(folder.Path));
    }

    private static void AssertKept(TempFolder folder, string locked, Action write)
    {
        var before = Folders.Contents(folder.Path);
        FileSwap.BeforeMove.Value = path => _ = Path.GetFileName(path) == locked ? throw new UnauthorizedAccessException("Access is denied.") : 0;
        var error = Assert.ThrowsAny<RunFailedException>(write);
        FileSwap.BeforeMove.Value = null;

        Assert.Contains(locked, error.Message);
        Assert.Equal(before, Folders.Contents(folder.Path));
    }
}
