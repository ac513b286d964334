namespace MergeTraci.Core;

/// <summary>Mean delays in seconds. A mean over nobody is null.</summary>
/// <param name="Human">Over the human drivers.</param>
/// <param name="Cav">Over the CAVs.</param>
public sealed record ClassDelays(double? Human, double? Cav);

/// <summary>The time that ramp vehicles lose until they are on the mainline, over those due after the warm-up. Those who still wait at the end count with their wait so far.</summary>
/// <param name="Percentile95Seconds">The wait that 95% of them do not exceed.</param>
/// <param name="LongestSeconds">The longest wait.</param>
/// <param name="SpillbackSeconds">The time after the warm-up for which the queue reached beyond the ramp.</param>
public sealed record RampWaits(double? Percentile95Seconds, double? LongestSeconds, double SpillbackSeconds);

/// <summary>Jerk on the measured section after the warm-up. A class with no vehicle there has null.</summary>
/// <param name="Human">Of the human drivers.</param>
/// <param name="Cav">Of the CAVs.</param>
public sealed record ClassJerks(JerkMeasures? Human, JerkMeasures? Cav);

/// <summary>The change of acceleration from one step to the next, over the step.</summary>
/// <param name="RmsMps3">Its root mean square.</param>
/// <param name="PeakMps3">Its greatest size.</param>
/// <param name="HarshSeconds">The time that vehicles spent above 4.13 m/s³, in seconds per hour.</param>
public sealed record JerkMeasures(double RmsMps3, double PeakMps3, double HarshSeconds);

/// <summary>The time gaps of CAVs that follow within 3 s at 5 m/s or more, on the measured section after the warm-up. Null where none did.</summary>
/// <param name="Median">In seconds.</param>
/// <param name="Percentile5">The gap that they are below for 5% of the time.</param>
public sealed record TimeGaps(double? Median, double? Percentile5);
