using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>What belongs to one driver and is not needed in every step.</summary>
internal struct Driver
{
    public double Assertiveness;
    public double Cooperation;
    public double Impatience;
    public bool IgnoresBan;
    public bool Overtakes;
    public SeededRandom Dawdling;

    /// <summary>By which road the driver came, and when it was due.</summary>
    public Road Origin;
    public double DueTime;

    /// <summary>The merge by whose ramp it came. 0 if it came by the mainline.</summary>
    public int Merge;

    /// <summary>The merges that see it now are these two and all between them.</summary>
    public int FirstSeenBy;
    public int LastSeenBy;

    /// <summary>The position of its exit. Infinite if it drives to the road's end.</summary>
    public double ExitAt;

    /// <summary>The lane change under way: 1 towards the inner lanes, -1 towards the outer one, 0 for none. On lane 0 it is this step's command.</summary>
    public int Direction;

    /// <summary>On the acceleration lane: whether the gap was acceptable at the last look.</summary>
    public bool IsMoving;

    /// <summary>At a give-way line: whether the driver no longer keeps the means to stop.</summary>
    public bool IsCommitted;

    /// <summary>At a give-way line: whether an exact command has told the driver not to wait for a gap.</summary>
    public bool PullsOut;

    /// <summary>At 1 the driver wants to move towards the outer lane.</summary>
    public double KeepOutWish;

    /// <summary>In the field style: how much the driver wants the next lane inwards, and the next outwards, for their speed.</summary>
    public double InwardsWish, OutwardsWish;

    /// <summary>Steps of sideways movement so far.</summary>
    public int Progress;

    /// <summary>The step from which the last lane change is over.</summary>
    public long SettledStep;

    /// <summary>The last step in which a command kept the vehicle in its lane, plus one.</summary>
    public long KeptUntil;

    /// <summary>The last step in which the vehicle overlapped the one ahead, plus one.</summary>
    public long OverlapUntil;

    /// <summary>The speed by which the driver judges how soon its lane will end. It rises at once and falls slowly.</summary>
    public double Pace;

    /// <summary>The advised change of speed over one step, and the step of the decision that it is for.</summary>
    public double AdvisedChange, AdviceStep;

    /// <summary>Whether the driver may start a lane change of its own.</summary>
    public readonly bool IsFree(long step) => Direction == 0 && SettledStep <= step && KeptUntil <= step;

    public void EndChange() => (Direction, IsMoving, Progress) = (0, false, 0);
}
