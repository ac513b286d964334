namespace MergeTraci.Core;

/// <summary>
/// Incidents over the whole run, and the risk levels of Zhu et al. (2024), Table 6. A risk level is the time that human
/// followers spent at it on the measured section after the warm-up, in seconds per hour.
/// </summary>
public sealed record SafetyMeasures
{
    /// <summary>Physical overlaps.</summary>
    public int Collisions { get; init; }

    /// <summary>Vehicles that SUMO moved by teleport.</summary>
    public int Teleports { get; init; }

    /// <summary>Times that the lock-up rule had to free a vehicle.</summary>
    public int Interventions { get; init; }

    /// <summary>Times that a CAV had to go beyond its limits on braking or jerk. Null where CAVs have no such limits.</summary>
    public int? EmergencyBrakings { get; init; }

    /// <summary>The longest time for which the front vehicle of the acceleration lane stood.</summary>
    public double LongestStandstillSeconds { get; init; }

    /// <summary>Time to collision above 2 s and up to 5 s.</summary>
    public double TetLowSeconds { get; init; }

    /// <summary>Time to collision up to 2 s.</summary>
    public double TetHighSeconds { get; init; }

    /// <summary>Modified deceleration to avoid a crash (MDRAC) above 1.7 and up to 3.4 m/s².</summary>
    public double MdracLowSeconds { get; init; }

    /// <summary>MDRAC above 3.4 m/s².</summary>
    public double MdracHighSeconds { get; init; }

    /// <summary>Time to collision within the reaction time of 1 s.</summary>
    public double MdracCriticalSeconds { get; init; }

    /// <summary>Time that followers, CAVs included, spent above the conflict severity (0.3 g)² of Peng et al., Eq. 5-9, in seconds per hour.</summary>
    public double SevereConflictSeconds { get; init; }

    /// <summary>The greatest conflict severity on the measured section after the warm-up, in m²/s⁴.</summary>
    public double PeakConflictSeverity { get; init; }

    /// <summary>Time that vehicles, CAVs included, spent braking harder than 0.3 g, in seconds per hour. Null in a summary that is older than this measure.</summary>
    public double? HarshBrakingSeconds { get; init; }

    /// <summary>The part of each risk level that fell on the mainline's lanes. The rest fell on the ramp and the acceleration lane.</summary>
    public RiskLevels Mainline { get; init; } = new(0, 0, 0, 0, 0);

    /// <summary>The same risk levels for CAV followers, on all lanes. They are no part of the others. Null in a summary that is older than this measure.</summary>
    public RiskLevels? CavFollowers { get; init; }
}

/// <summary>Seconds per hour at each risk level, as defined in <see cref="SafetyMeasures"/>.</summary>
/// <param name="TetLowSeconds">Low risk by time to collision.</param>
/// <param name="TetHighSeconds">High risk by time to collision.</param>
/// <param name="MdracLowSeconds">Low risk by MDRAC.</param>
/// <param name="MdracHighSeconds">High risk by MDRAC.</param>
/// <param name="MdracCriticalSeconds">Time to collision within the reaction time.</param>
public sealed record RiskLevels(double TetLowSeconds, double TetHighSeconds, double MdracLowSeconds, double MdracHighSeconds, double MdracCriticalSeconds)
{
    internal RiskLevels Plus(RiskLevels other) => new(
        TetLowSeconds + other.TetLowSeconds,
        TetHighSeconds + other.TetHighSeconds,
        MdracLowSeconds + other.MdracLowSeconds,
        MdracHighSeconds + other.MdracHighSeconds,
        MdracCriticalSeconds + other.MdracCriticalSeconds);
}
