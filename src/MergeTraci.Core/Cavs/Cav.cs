namespace MergeTraci.Core;

/// <summary>All that one CAV holds between steps. It has no references, so that a run is quick to copy.</summary>
internal struct Cav
{
    public Abilities Abilities;
    public double TimeGap;

    /// <summary>Whether it has begun to stop for the red signal.</summary>
    public bool StopsForSignal;

    /// <summary>The acceleration with which the lock-up rule has it make room in the next step.</summary>
    public double? Yielding;

    public MeasuredAcc.State Cruise;
    public double CooperativeAcceleration;
    public CommandResponse.State Command;
    public Powertrain.State Powertrain;
    public CavLaneChanges.State LaneChange;
}
