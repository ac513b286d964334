using System.ComponentModel.DataAnnotations;

namespace MergeTraci.Core;

/// <summary>What moves the vehicles.</summary>
public sealed class EngineOptions
{
    /// <summary>The engine.</summary>
    public EngineKind Name { get; set; } = EngineKind.Auto;

    /// <summary>Length of a simulation step.</summary>
    [Range(0.01, 1.0)]
    public double StepSeconds { get; set; } = 0.2;

    /// <summary>SUMO's program, or the folder that holds it. By default it is looked for under SUMO_HOME, then on PATH.</summary>
    [Incidental]
    public string? SumoPath { get; set; }

    /// <summary>Whether to watch the run in sumo-gui.</summary>
    [Incidental]
    public bool Gui { get; set; }

    /// <summary>How long SUMO may take to start or to answer one step.</summary>
    [Range(0.1, 86_400.0)]
    [Incidental]
    public double TimeoutSeconds { get; set; } = 120;

    /// <summary>After standing this long at the front of the acceleration lane, a vehicle is let in. 0 turns the rule off.</summary>
    [Range(0.0, 3600.0)]
    public double LockUpSeconds { get; set; } = 10;

    /// <summary>
    /// Whether drivers refuse a lane change after which a follower could not keep its speed for a step and still stop, however hard its leader brakes.
    /// SUMO's drivers then also brake in time for that, as those of the built-in engine always do.
    /// </summary>
    [UnusedWhen(Circumstance.OwnVehicles)]
    public bool KeepSafeGaps { get; set; }

    /// <summary>
    /// Cuts a mainline of several lanes into edges of this length for SUMO. Under SL2015 that is faster, and drivers change lane less.
    /// By default the road is left whole.
    /// </summary>
    [Range(100.0, 20_000.0)]
    [UnusedWhen(Circumstance.BuiltinEngine)]
    [UnusedWhen(Circumstance.OwnNetwork)]
    [UnusedWhen(Circumstance.OneMainlineLane)]
    public double? EdgeMetres { get; set; }
}

/// <summary>The engines.</summary>
public enum EngineKind
{
    /// <summary>SUMO where it is installed, else the built-in engine.</summary>
    Auto,

    /// <summary>SUMO, over TraCI.</summary>
    Sumo,

    /// <summary>The in-process engine.</summary>
    Builtin,
}
