using MergeTraci.Control;
using MergeTraci.Core;
using MergeTraci.Studies.External;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>A checked scenario with its engine chosen. Every run, alone or in a study, goes through here.</summary>
internal sealed class PreparedRun
{
    /// <param name="scenario">It is copied.</param>
    /// <param name="ownController">Runs in place of the scenario's controller, by default under the name of its class, and is not disposed.</param>
    public PreparedRun(Scenario scenario, IMergeController? ownController = null)
        : this(scenario, ownController is null ? null : new AtOneMerge(ownController), ownController?.GetType().Name)
    {
    }

    /// <param name="scenario">It is copied.</param>
    /// <param name="ownController">Runs in place of the scenario's controller, and is not disposed.</param>
    /// <param name="name">What it is called.</param>
    public PreparedRun(Scenario scenario, ICorridorController? ownController, string? name)
    {
        Scenario = scenario.With();
        Engine = ChosenEngine.For(scenario);
        OwnController = ownController;
        Scenario.Engine.Name = Engine.Kind;
        Scenario.Controller.Name = name ?? Strategy.Name;
    }

    /// <summary>Resolved: it names the engine that runs.</summary>
    public Scenario Scenario { get; }

    public ChosenEngine Engine { get; }

    public ICorridorController? OwnController { get; }

    /// <summary>Whether a recording is stored.</summary>
    public bool Record { get; init; }

    /// <summary>Whether a recording also holds what became of each command.</summary>
    public bool Trace { get; init; } = true;

    public CsvStyle Csv { get; init; }

    /// <summary>Watches the first merge.</summary>
    public IRunObserver? Observer { get; init; }

    /// <summary>Told of each file that the controller says it depends on.</summary>
    public Action<string>? OnDependency { get; init; }

    /// <inheritdoc cref="ControlContext.OnUnversioned"/>
    public Action? OnUnversioned { get; init; }

    /// <summary>Whether the summary warns of options without effect. A run in a study serves other cases too, so there the study does.</summary>
    public bool NamesUnusedOptions { get; init; } = true;

    private Strategy Strategy => ScenarioChecks.StrategyNamed(Scenario.Controller.Name);

    private EngineSetup Traffic => new(Scenario.Site, Scenario.Demand, Scenario.Drivers, Scenario.Engine)
    {
        RunOnSeconds = Scenario.Measure.RunOnLimit(),
        Corridor = ScenarioCorridor.LayoutOf(Scenario),
    };

    /// <summary>Starts a run that stores its results in a folder that the user chose or, without one, stores nothing.</summary>
    public SteppedRun Start(string? folder, CancellationToken cancellation) =>
        new(this, folder is null ? new ScratchPlace(needsFolder: Engine.Kind == EngineKind.Sumo) : new RunFolder(folder, cancellation), cancellation);

    /// <summary>Runs and stores nothing.</summary>
    public RunSummary Run(CancellationToken cancellation) => Start(null, cancellation).Finish();

    /// <summary>Runs and stores the results in a folder that the user chose.</summary>
    public RunSummary RunInto(string folder, CancellationToken cancellation) => Start(folder, cancellation).Finish();

    /// <summary>Runs and writes the run's files into an empty folder.</summary>
    public RunSummary RunInEmpty(string folder, CancellationToken cancellation) => new SteppedRun(this, new RunPlace(folder), cancellation).Finish();

    public IReadOnlyList<string> UnusedOptionWarnings(bool recorded) => NamesUnusedOptions ? UnusedOptions.In(new Circumstances(Scenario, Engine.Kind, recorded)) : [];

    public RunSetup Setup(IRunObserver? observer) => new(Traffic, Scenario.Measure, ControllerLabel.Of(Scenario))
    {
        KeepsRoadRules = Scenario.Controller.KeepRoadRules,
        IsOwnRoad = Scenario.Network.File is not null,
        CommandLossShare = Scenario.Controller.CommandLossShare,
        CommandDelaySeconds = Scenario.Controller.CommandDelaySeconds,
        Signs = Scenario.Signs,
        Sensing = Scenario.Controller.Sensing,
        DemandIsStated = Scenario.Controller.KnowsDemand && ScenarioNetwork.StatesFlows(Scenario),
        ControllerSeed = Scenario.Controller.Seed,
        Parameters = OwnController is not null || Strategy == ExternalStrategy.Strategy ? Scenario.Controller.External.Parameters : null,
        OnDependency = OnDependency,
        OnUnversioned = OnUnversioned,
        Observer = observer,
    };

    public ITrafficEngine StartEngine(string folder, CancellationToken cancellation) => ScenarioNetwork.Of(Scenario) is { } network
        ? Engine.Start(Traffic, network, controlled: Scenario.Controller.Name != "none", folder, cancellation)
        : Engine.Start(Traffic, folder, cancellation);

    public ICorridorController CreateController(string folder, CancellationToken cancellation)
    {
        if (Strategy == ExternalStrategy.Strategy && HostedControllers.TryCreate(Scenario, cancellation) is { } hosted)
        {
            return hosted;
        }

        if (Strategy == ExternalStrategy.Strategy)
        {
            return new ExternalController(Scenario.Controller.External, folder.Length > 0 ? folder : null, cancellation);
        }

        var (strategy, demand) = (Strategy, Scenario.Demand);
        var least = new DemandProfile(demand).Levels.ToArray().Where(level => level.StartSeconds < demand.DurationSeconds + Scenario.Measure.RunOnLimit()).Min(level => level.CavShare);
        return least >= strategy.MinCavShare
            ? strategy.Create(Scenario.Controller)
            : throw new InfeasibleException(Invariant($"{strategy.Name} needs a CAV share of at least {strategy.MinCavShare}, and the demand has {least}. Use --cav {strategy.MinCavShare}, or another controller."));
    }
}
