using MergeTraci.Core;

namespace MergeTraci.Tests;

/// <summary>For tests and benchmarks that bring an engine of their own, and have no scenario to run.</summary>
internal static class WholeSimulation
{
    extension(Simulation)
    {
        /// <summary>Starts an engine, runs to the end, and stops the engine.</summary>
        public static RunSummary Run(Func<ITrafficEngine> startEngine, IMergeController controller, RunSetup setup, CancellationToken cancellation = default)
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
