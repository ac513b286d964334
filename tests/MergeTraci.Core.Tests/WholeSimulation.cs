using MergeTraci.Core;

namespace MergeTraci.Tests;

/// <summary>For tests and benchmarks that bring an engine of their own, and have no scenario to run.</summary>
internal static class WholeSimulation
{
    extension(ITrafficEngine engine)
    {
        public Site Site => engine.Merges.Single().Site;

        public Snapshot Snapshot => engine.Merges.Single().Snapshot;
    }

    extension(Simulation)
    {
        /// <summary>Starts an engine, runs to the end, and stops the engine.</summary>
        public static RunSummary Run(Func<ITrafficEngine> startEngine, IMergeController controller, RunSetup setup, CancellationToken cancellation = default) =>
            Run(startEngine, new AtOneMerge(controller), setup, cancellation);

        public static RunSummary Run(Func<ITrafficEngine> startEngine, ICorridorController controller, RunSetup setup, CancellationToken cancellation = default)
        {
            using var engine = startEngine();
            var simulation = new Simulation(engine, controller, setup);
            while (!simulation.IsOver)
            {
                cancellation.ThrowIfCancellationRequested();
                simulation.Step();
            }

            return simulation.Finish();
        }
    }
}
