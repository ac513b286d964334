namespace MergeTraci.Control.Hierarchical;

/// <summary>A vehicle with a place in the merging order.</summary>
internal sealed class MergingVehicle(MpcSettings settings) : PlannedVehicle(settings)
{
    public int Id { get; init; }

    /// <summary>It keeps its speed whatever the others do, as the paper's first vehicle does.</summary>
    public bool HoldsSpeed { get; init; }

    /// <summary>The speed-adaptation instant. Until then a ramp vehicle takes no notice of its place in the order, nor does the mainline.</summary>
    public double AdaptsAt { get; set; } = double.NegativeInfinity;

    /// <summary>When its lane change started, or null.</summary>
    public double? LaneChangeStart { get; set; }

    /// <summary>When a snapshot last showed it.</summary>
    public double SeenAt { get; set; }

    /// <summary>Whether a ramp vehicle that came later was put ahead of it.</summary>
    public bool WasOvertaken { get; set; }

    /// <summary>Whether it is on the ramp and has not started to leave it. Every other vehicle needs room in the outer lane.</summary>
    public bool IsWaiting => Lane == 0 && LaneChangeStart is null;

    public bool HasAdapted(double time) => time >= AdaptsAt - 1e-9;
}
