using BenchmarkDotNet.Attributes;
using MergeTraci.Builtin;
using MergeTraci.Control;
using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Benchmarks;

/// <summary>A whole run on the built-in engine's vector path and on its scalar reference. All else in the run is the same code.</summary>
[Config(typeof(UpdateRate))]
public class TunedPathBenchmarks
{
    private Scenario _scenario;

    [Params("shanghai-outer-lane m-comc", "shanghai-outer-lane none", "shanghai m-comc", "field none")]
    public string Case { get; set; }

    [GlobalSetup]
    public void Setup() => _scenario = Scenario.Load(Case.Split(' ')[0]).With($"controller={Case.Split(' ')[1]}");

    [Benchmark(Baseline = true)]
    public long Tuned() => UpdateRate.Count(Run(scalar: false), Case);

    [Benchmark]
    public long Scalar() => UpdateRate.Count(Run(scalar: true), Case);

    private RunSummary Run(bool scalar)
    {
        var (traffic, name) = (new EngineSetup(_scenario.Site, _scenario.Demand, _scenario.Drivers, _scenario.Engine), _scenario.Controller.Name);
        var controller = ControllerCatalog.Find(name).Create(_scenario.Controller);
        return Simulation.Run(() => new BuiltinEngine(traffic, Site.From(traffic.Site), scalar), controller, new RunSetup(traffic, _scenario.Measure, name));
    }
}
