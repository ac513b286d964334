namespace MergeTraci.Core;

/// <summary>What the run loop needs beside an engine and a controller.</summary>
internal sealed record RunSetup(EngineSetup Traffic, MeasureOptions Measure, string ControllerName)
{
    /// <summary>Share of the controller's vehicle commands that never arrive.</summary>
    public double CommandLossShare { get; init; }

    /// <summary>How long the controller's commands take to arrive.</summary>
    public double CommandDelaySeconds { get; init; }

    /// <summary>Whether the controller's commands are held to the road's rules.</summary>
    public bool KeepsRoadRules { get; init; }

    /// <summary>Whether the road comes from the user's network, on either engine.</summary>
    public bool IsOwnRoad { get; init; }

    /// <summary>Whether the run has several merges.</summary>
    public bool IsCorridor { get; init; }

    public LimitLifting Lifting => (KeepsRoadRules, IsOwnRoad || IsCorridor) switch
    {
        (true, _) => LimitLifting.Nowhere,
        (_, true) => LimitLifting.RampOnly,
        _ => LimitLifting.Anywhere,
    };

    /// <summary>The controller's own parameters, if it is the user's.</summary>
    public IReadOnlyDictionary<string, object>? Parameters { get; init; }

    /// <summary>Told of each file that the controller says it depends on.</summary>
    public Action<string>? OnDependency { get; init; }

    /// <inheritdoc cref="ControlContext.OnUnversioned"/>
    public Action? OnUnversioned { get; init; }

    public SensingOptions Sensing { get; init; } = new();

    public SignOptions Signs { get; init; } = new();

    /// <summary>The seed that the controller is told, where it is not the traffic's.</summary>
    public int? ControllerSeed { get; init; }

    /// <summary>False where the controller is not to know the flows, or the vehicles come from the user's own routes and no flows were given.</summary>
    public bool DemandIsStated { get; init; } = true;

    /// <summary>Watches the first merge.</summary>
    public IRunObserver? Observer { get; init; }

    /// <summary>Watch a corridor's merges from the second on. It may be empty.</summary>
    public IReadOnlyList<IRunObserver?> FurtherObservers { get; init; } = [];

    public IRunObserver? ObserverOf(int merge) => merge == 0 ? Observer : FurtherObservers.ElementAtOrDefault(merge - 1);
}
