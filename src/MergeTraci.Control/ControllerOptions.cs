using System.ComponentModel.DataAnnotations;
using MergeTraci.Core;

namespace MergeTraci.Control;

// Each strategy's folder adds the property that holds its own options.

/// <summary>The merge strategy and its settings.</summary>
public sealed partial class ControllerOptions
{
    /// <summary>The strategy's name.</summary>
    public string Name { get; set; } = "m-comc";

    /// <summary>Whether commands are held to the road's rules: no limit is raised, no CAV exceeds its own speed, acceleration or hardest braking, and none crosses a solid line.</summary>
    public bool KeepRoadRules { get; set; }

    /// <summary>Share of the commands to vehicles that never arrive.</summary>
    [Range(0.0, 1.0)]
    public double CommandLossShare { get; set; }

    /// <summary>How long a command takes to reach a vehicle or the roadside. It is rounded up to whole steps.</summary>
    [Range(0.0, 60.0)]
    public double CommandDelaySeconds { get; set; }

    /// <summary>Whether the controller is told the scenario's flows. If not, it must measure them.</summary>
    public bool KnowsDemand { get; set; } = true;

    /// <summary>The seed that the controller gets for its own random numbers. By default it is the traffic's.</summary>
    [Range(0, int.MaxValue)]
    public int? Seed { get; set; }

    /// <summary>What the controller gets to see.</summary>
    public SensingOptions Sensing { get; set; } = new();
}
