using BenchmarkDotNet.Attributes;
using MergeTraci.Studies;

namespace MergeTraci.Benchmarks;

/// <summary>A whole run of a shipped scenario on each engine, with its controller and the measures on. It needs SUMO.</summary>
[Config(typeof(UpdateRate))]
[WarmupCount(1)]
public class EngineBenchmarks
{
    [Params("shanghai-outer-lane", "field", "freeway")]
    public string Case { get; set; }

    /// <summary>The runtime optimises a method only after 30 calls, and the planner's are called once a run.</summary>
    [GlobalSetup(Target = nameof(Builtin))]
    public void WarmUp()
    {
        for (var run = 0; run < 60; run++)
        {
            Builtin();
        }
    }

    [Benchmark(Baseline = true)]
    public long Builtin() => UpdateRate.Count(Runner.Run(Scenario.Load(Case).With("engine=builtin")), Case);

    [Benchmark]
    public long Sumo() => UpdateRate.Count(Runner.Run(Scenario.Load(Case).With("engine=sumo")), Case);
}
