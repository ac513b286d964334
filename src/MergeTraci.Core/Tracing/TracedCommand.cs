namespace MergeTraci.Core;

internal enum CommandKind
{
    Speed,
    Acceleration,
    Lane,
}

/// <summary>What kept a vehicle from doing as it was asked. One command may meet several.</summary>
[Flags]
internal enum Causes
{
    None = 0,

    /// <summary>The command was lost, or an older one arrived in its place.</summary>
    Radio = 1,

    /// <summary>The vehicle's delay, lag, acceleration, braking or jerk, or the time that a lane change takes.</summary>
    Limits = 2,

    /// <summary>The vehicle kept its distance from other traffic or from the lane's end.</summary>
    Safety = 4,

    /// <summary>A speed limit, a red signal, a solid line, or one of the run's own rules.</summary>
    Rule = 8,
}

/// <summary>One command of one step, and what came of it. Values are in m/s, in m/s² or a lane's number, as <paramref name="Kind"/> says.</summary>
/// <param name="Id">The vehicle.</param>
/// <param name="Kind">What was commanded.</param>
/// <param name="Asked">Null where the controller asked nothing in this step, and the vehicle followed a late command or a rule.</param>
/// <param name="Done">The value after the step.</param>
/// <param name="IsExact">Whether the command was an exact one.</param>
/// <param name="Causes">None exactly if the vehicle did as it was asked.</param>
internal readonly record struct TracedCommand(int Id, CommandKind Kind, double? Asked, double Done, bool IsExact, Causes Causes);
