using BenchmarkDotNet.Attributes;
using MergeTraci.Control.None;
using MergeTraci.Core;
using MergeTraci.Sumo;

namespace MergeTraci.Benchmarks;

/// <summary>
/// The same 600 s of SUMO, from the same run.sumocfg, three ways: alone, stepped by its Python client, and stepped by MergeTraci with
/// every measure on. Each includes the start of SUMO. The flows stay below a breakdown, where SUMO's own time would hide the clients'.
/// </summary>
[WarmupCount(1)]
[IterationCount(5)]
public class SumoBenchmarks
{
    private static readonly HashSet<LaneChangeModel> Checked = [];

    private DirectoryInfo _folder;
    private SumoInstallation _sumo;
    private EngineSetup _setup;
    private RunInputs _inputs;

    [Params(LaneChangeModel.Sl2015, LaneChangeModel.Lc2013)]
    public LaneChangeModel Model { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        (_folder, _sumo) = (Directory.CreateTempSubdirectory("mergetraci-benchmark-"), SumoInstallation.Require(null));

        // Without the lock-up rule nothing is commanded, so that all three move the same vehicles in the same way.
        _setup = new EngineSetup(
            new SiteOptions { MainlineLanes = 1, LaneEnd = LaneEnd.Zipper },
            new DemandOptions { DurationSeconds = 600 },
            new DriverOptions { LaneChangeModel = Model },
            new EngineOptions { LockUpSeconds = 0 });
        _inputs = RunInputs.Generate(_sumo, _setup, _folder.FullName, CancellationToken.None);
        _inputs.WriteConfig(_folder.FullName);
        if (Checked.Add(Model) && MergeTraci() != PythonSubscriptions())
        {
            throw new InvalidOperationException("MergeTraci and the Python client did not see the same number of vehicle updates.");
        }
    }

    [GlobalCleanup]
    public void Cleanup() => _folder.Delete(recursive: true);

    [Benchmark]
    public string SumoAlone() => Run(_sumo.Program, "-c", SumoSession.ConfigName);

    [Benchmark]
    public long PythonSubscriptions() => Python("vehicles");

    [Benchmark]
    public long PythonContextSubscription() => Python("context");

    [Benchmark(Baseline = true)]
    public long MergeTraci()
    {
        // The files are there already, as they are for the others.
        _inputs.Options["additional-files"] = null;
        var inputs = _inputs with { Traffic = new DrawnTraffic(_setup, _inputs.Roads) };
        var setup = new RunSetup(_setup, new MeasureOptions { WarmUpSeconds = 0 }, "none");
        return Simulation.Run(() => SumoEngine.Start(_setup, _folder.FullName, (_, _) => inputs, CancellationToken.None), new NoControl(), setup).Timing.VehicleUpdates;
    }

    private long Python(string way) => long.Parse(
        Run(OperatingSystem.IsWindows() ? "python" : "python3", Path.Combine(AppContext.BaseDirectory, "step_with_traci.py"), _sumo.Program, way).Split("updates=")[1].Trim(),
        null);

    private string Run(string program, params string[] arguments)
    {
        using var process = ChildProcess.Start(program, arguments, _folder.FullName, logPath: null);
        return process.WaitForExit(TimeSpan.FromMinutes(10), CancellationToken.None) && process.ExitCode == 0
            ? process.Opening
            : throw new InvalidOperationException($"{program} failed. {process.Complaint}");
    }
}
