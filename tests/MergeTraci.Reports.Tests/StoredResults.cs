using MergeTraci.Core;
using MergeTraci.Papers;
using MergeTraci.Studies;

[assembly: AssemblyFixture(typeof(MergeTraci.Reports.Tests.StoredResults))]

namespace MergeTraci.Reports.Tests;

/// <summary>A short run, study and reproduction with their reports, each made once, when a test first asks for it.</summary>
public sealed class StoredResults : IDisposable
{
    /// <summary>It would run if it were ever taken for markup.</summary>
    public const string MarkupName = "<script>document.title='ran'</script>\"'&amp;";

    public const string FormulaName = "=1+1";

    private readonly TempFolder _folder = new();
    private readonly Lazy<string> _run, _study, _reproduction;

    public StoredResults()
    {
        _run = Reported("run", folder => Runner.Run(Brief.With($"Name={MarkupName}"), folder: folder));
        _study = Reported("study", folder =>
        {
            var design = StudyDesign.Load("shanghai").With([new ScenarioDraft(Brief.With($"Name={MarkupName}")), new ScenarioDraft(Brief.With($"Name={FormulaName}", "Demand.CavShare=0.3", "Demand.RampVehPerHour=700"))]);
            var study = new Study(design.With([GridAxis.FromText(OptionTree.Controller, "none,m-comc")]).WithSeedCount(2));
            var sweep = new Sweep(folder) { Jobs = 1 };
            sweep.Execute(study);
            StudyTables.Write(study, sweep);
        });
        _reproduction = Reported("m-comc", _ => new Reproducer(_folder.Path) { Quick = true, SeedCount = 1, DurationSeconds = 480, Settings = [Setting.Parse("engine=builtin")] }
            .Reproduce(ReproductionCatalog.Find("m-comc"), new Sweep(_folder.Path) { Jobs = 1 }.Run));
    }

    public static Scenario Brief => Scenario.Load("shanghai-outer-lane").With("engine=builtin", "Demand.DurationSeconds=300", "Measure.WarmUpSeconds=100");

    public string Run => _run.Value;

    public string Study => _study.Value;

    public string Reproduction => _reproduction.Value;

    public RunSummary Summary => RunFiles.ReadSummary(Run);

    public string this[string kind] => kind switch { "run" => Run, "study" => Study, _ => Reproduction };

    /// <summary>Copies a folder's own files, for a test that changes them.</summary>
    internal static TempFolder CopyOf(string folder)
    {
        var copy = new TempFolder();
        foreach (var file in Directory.GetFiles(folder))
        {
            File.Copy(file, copy[Path.GetFileName(file)]);
        }

        return copy;
    }

    public void Dispose() => _folder.Dispose();

    private Lazy<string> Reported(string name, Action<string> store) => new(() =>
    {
        store(_folder[name]);
        Report.Write(_folder[name]);
        return _folder[name];
    });
}
