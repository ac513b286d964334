namespace MergeTraci.Core;

/// <summary>How a CAV of a <see cref="CavFleet"/> came to its next speed. Accelerations are in m/s².</summary>
internal readonly record struct CavResponse
{
    /// <summary>The command in force, after the delay and the lag.</summary>
    public required double Commanded { get; init; }

    /// <summary>The most that its speed limit allows.</summary>
    public required double WithinLimit { get; init; }

    /// <summary>What it would choose by itself.</summary>
    public required double Own { get; init; }

    /// <summary>The speed that its powertrain made of the lower of <see cref="Commanded"/> and <see cref="Own"/>.</summary>
    public required double Speed { get; init; }

    /// <summary>Whether the powertrain lowered that speed, so that the vehicle can still stop in time.</summary>
    public required bool KeepsSafeSpeed { get; init; }
}
