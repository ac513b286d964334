using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class RunnerTests : IDisposable
{
    private readonly TempFolder _folder = new();

    internal static Scenario Short => Scenario.Load("shanghai-outer-lane").With("engine=builtin", "duration=150", "Measure.WarmUpSeconds=0");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_stored_scenario_repeats_the_run()
    {
        var first = Runner.Run(Short.With("seed=7", "cav=0.5"), folder: _folder.Path);
        Assert.Equal(ResultJson.Write(first), ResultJson.Write(RunFiles.ReadSummary(_folder.Path)));
        Assert.Equal(ResultJson.Write(first), ResultJson.Write(Runner.Run(Scenario.Load(_folder[RunFiles.Scenario])) with { Timing = first.Timing }));
        Assert.Equal(first.Cycles.Started + 1, File.ReadAllLines(_folder[RunFiles.Cycles]).Length);
    }

    [Fact]
    public void An_own_controller_runs_under_its_own_name()
    {
        var (free, held) = (Runner.Run(Short.With("controller=none")), Runner.Run(Short, new RedLight(), _folder.Path));
        Assert.Equal(nameof(RedLight), held.Controller);
        Assert.Equal(nameof(RedLight), RunFiles.ReadScenario(_folder.Path).Controller.Name);
        Assert.NotNull(free.DelaySeconds.Ramp);
        Assert.Null(held.DelaySeconds.Ramp);
    }

    [Fact]
    public void A_users_file_is_never_overwritten()
    {
        File.WriteAllText(_folder["scenario.json"], "mine");
        Assert.Contains("scenario.json", Assert.Throws<InputException>(() => Runner.Run(Short, folder: _folder.Path)).Message);
        Assert.Equal([_folder["scenario.json"]], Directory.GetFileSystemEntries(_folder.Path));
        Assert.Equal("mine", File.ReadAllText(_folder["scenario.json"]));
    }

    [Fact]
    public void A_new_run_replaces_an_old_one_only_when_it_succeeds()
    {
        Runner.Run(Short, folder: _folder.Path);
        File.WriteAllText(_folder["notes.txt"], "mine");
        Assert.Throws<InfeasibleException>(() => Runner.Run(Short.With("seed=2", "cav=0"), folder: _folder.Path));
        Assert.Throws<OperationCanceledException>(() => Runner.Run(Short.With("seed=2"), null, _folder.Path, new CancellationToken(canceled: true)));
        Assert.Equal(1, RunFiles.ReadSummary(_folder.Path).Seed);

        new PreparedRun(Short.With("seed=2")).RunInto(_folder.Path, default);
        Assert.Equal(2, RunFiles.ReadSummary(_folder.Path).Seed);
        Assert.False(File.Exists(_folder[RunFiles.Recording]));
        Assert.Equal("mine", File.ReadAllText(_folder["notes.txt"]));
    }

    [Fact]
    public void Runs_that_start_together_get_folders_of_their_own() =>
        Assert.Equal(16, Enumerable.Range(0, 16).AsParallel().WithDegreeOfParallelism(8).Select(_ => OutputFolder.ClaimNew(_folder["run"], RunFolder.Kind)).Distinct().Count());

    [Fact]
    public void A_share_below_a_strategys_least_is_refused()
    {
        var demanding = ControllerCatalog.All.Where(strategy => strategy.MinCavShare > 0).ToList();
        Assert.NotEmpty(demanding);
        Assert.All(demanding, strategy => Assert.Contains(
            "needs a CAV share",
            Assert.Throws<InfeasibleException>(() => Runner.Run(Short.With($"controller={strategy.Name}", FormattableString.Invariant($"cav={strategy.MinCavShare - 0.01:0.00}")))).Message));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData(-1.5, "-1.5")]
    public void Text_stays_text_in_CSV(object value, string cell)
    {
        using var text = new StringWriter();
        new CsvWriter(text).Row(value, null);
        Assert.Equal(cell + ",\n", text.ToString());
    }

    private sealed class RedLight : IMergeController
    {
        public void Start(ControlContext context)
        {
        }

        public void Control(Snapshot snapshot, Commands commands) => commands.RampSignalGreen = false;
    }
}
