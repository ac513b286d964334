using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Runs a scenario from a program.</summary>
/// <example>
/// <code>
/// var scenario = Scenario.Load("shanghai-outer-lane").With("Demand.CavShare=0.5");
/// var summary = Runner.Run(scenario, new MyController());
/// Console.WriteLine(summary.DelaySeconds.Overall);
/// </code>
/// </example>
public static class Runner
{
    /// <summary>Runs a scenario to its end.</summary>
    /// <param name="scenario">What to run. It is not changed.</param>
    /// <param name="controller">A new instance of your own controller, or null for the one that the scenario names.</param>
    /// <param name="folder">Where to store the summary, the scenario and a recording, as "mergetraci run --out" does. Null stores nothing.</param>
    /// <param name="cancellation">Stops the run and its engine.</param>
    /// <exception cref="InputException">An option is wrong.</exception>
    /// <exception cref="InfeasibleException">The controller has no plan for this road or demand.</exception>
    /// <exception cref="RunFailedException">The run could not start or finish.</exception>
    public static RunSummary Run(Scenario scenario, IMergeController? controller = null, string? folder = null, CancellationToken cancellation = default) =>
        Start(scenario, controller, folder, cancellation).Finish();

    /// <summary>Runs a scenario to its end under a controller of all its merges. <see cref="AtEachMerge"/> makes one of any merge controller.</summary>
    /// <inheritdoc cref="Run"/>
    public static RunSummary RunCorridor(Scenario scenario, ICorridorController controller, string? folder = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(controller);
        return new PreparedRun(scenario, controller, controller.GetType().Name) { Record = true }.Start(folder, cancellation).Finish();
    }

    /// <summary>Starts a scenario, for the caller to step and finish. Dispose of the run, since it may hold a SUMO process.</summary>
    /// <inheritdoc cref="Run"/>
    public static SteppedRun Start(Scenario scenario, IMergeController? controller = null, string? folder = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return new PreparedRun(scenario, controller) { Record = true }.Start(folder, cancellation);
    }
}
