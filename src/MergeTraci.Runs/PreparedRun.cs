using MergeTraci.Control;
using MergeTraci.Core;
using MergeTraci.Studies.External;
using MergeTraci.Studies.Recordings;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>A checked scenario with its engine chosen. Every run, alone or in a study, goes through here.</summary>
internal sealed class PreparedRun
{
    private readonly IMergeController? _ownController;

    /// <param name="scenario">It is copied.</param>
    /// <param name="ownController">Runs in place of the scenario's controller, under the name of its class, and is not disposed.</param>
    public PreparedRun(Scenario scenario, IMergeController? ownController = null)
    {
        (Scenario, Engine, _ownController) = (scenario.With(), ChosenEngine.For(scenario), ownController);
        Scenario.Engine.Name = Engine.Kind;
        Scenario.Controller.Name = ownController?.GetType().Name ?? Strategy.Name;
    }

    /// <summary>Resolved: it names the engine that runs.</summary>
    public Scenario Scenario { get; }

    public ChosenEngine Engine { get; }

    /// <summary>Whether a recording is stored.</summary>
    public bool Record { get; init; }

    public IRunObserver? Observer { get; init; }

    /// <summary>Whether the summary warns of options without effect. A run in a study serves other cases too, so there the study does.</summary>
    public bool NamesUnusedOptions { get; init; } = true;

    private Strategy Strategy => ScenarioChecks.StrategyNamed(Scenario.Controller.Name);

    /// <summary>Runs and stores nothing.</summary>
    public RunSummary Run(CancellationToken cancellation)
    {
        var scratch = Engine.Kind == EngineKind.Sumo ? Directory.CreateTempSubdirectory("mergetraci-") : null;
        try
        {
            return WithUnusedOptions(Simulate(scratch?.FullName ?? "", Observer, cancellation), recorded: false);
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }

    /// <summary>Runs and stores the results in a folder that the user chose.</summary>
    public RunSummary RunInto(string folder, CancellationToken cancellation) => RunFolder.Fill(folder, work => RunInEmpty(work, cancellation), cancellation);

    /// <summary>Runs and writes the run's files into an empty folder.</summary>
    public RunSummary RunInEmpty(string folder, CancellationToken cancellation) => Disk.Writing(folder, () =>
    {
        File.WriteAllText(Path.Combine(folder, RunFiles.Scenario), Scenario.ToJson());
        RunSummary summary;
        using (var cycles = new CycleLog(Path.Combine(folder, RunFiles.Cycles)))
        using (var recording = Record ? new RecordingWriter(Path.Combine(folder, RunFiles.Recording), Scenario.Measure.RecordEverySeconds) : null)
        {
            summary = WithUnusedOptions(Simulate(folder, RunObservers.Of(cycles, recording, Observer), cancellation), Record);
        }

        File.WriteAllText(Path.Combine(folder, RunFiles.Summary), ResultJson.Write(summary));
        return summary;
    });

    private RunSummary WithUnusedOptions(RunSummary summary, bool recorded) => NamesUnusedOptions
        ? summary with { Warnings = [.. UnusedOptions.In(new Circumstances(Scenario, Engine.Kind, recorded)), .. summary.Warnings] }
        : summary;

    private RunSummary Simulate(string folder, IRunObserver? observer, CancellationToken cancellation)
    {
        var traffic = new EngineSetup(Scenario.Site, Scenario.Demand, Scenario.Drivers, Scenario.Engine) { RunOnSeconds = Scenario.Measure.RunOnLimit() };
        var setup = new RunSetup(traffic, Scenario.Measure, Scenario.Controller.Name)
        {
            CommandLossShare = Scenario.Controller.CommandLossShare,
            DemandIsStated = ScenarioNetwork.StatesFlows(Scenario),
            Observer = observer,
        };
        var controller = _ownController ?? CreateController(folder, cancellation);
        using var owned = _ownController is null ? controller as IDisposable : null;
        ITrafficEngine StartEngine() => ScenarioNetwork.Of(Scenario) is { } network
            ? Engine.Start(traffic, network, controlled: Scenario.Controller.Name != "none", folder, cancellation)
            : Engine.Start(traffic, folder, cancellation);
        return Simulation.Run(StartEngine, controller, setup, cancellation);
    }

    private IMergeController CreateController(string folder, CancellationToken cancellation)
    {
        if (Strategy == ExternalStrategy.Strategy)
        {
            return new ExternalController(Scenario.Controller.External, folder.Length > 0 ? Path.Combine(folder, RunFiles.ControllerLog) : null, cancellation);
        }

        var (strategy, demand) = (Strategy, Scenario.Demand);
        var least = new DemandProfile(demand).Levels.ToArray().Where(level => level.StartSeconds < demand.DurationSeconds + Scenario.Measure.RunOnLimit()).Min(level => level.CavShare);
        return least >= strategy.MinCavShare
            ? strategy.Create(Scenario.Controller)
            : throw new InfeasibleException(Invariant($"{strategy.Name} needs a CAV share of at least {strategy.MinCavShare}, and the demand has {least}. Use --cav {strategy.MinCavShare}, or another controller."));
    }
}
