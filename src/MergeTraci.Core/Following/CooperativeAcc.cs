using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>
/// Cooperative adaptive cruise control by Ploeg's law: h da/dt = -a + k_p e + k_d de/dt + a_leader, with the gap error e = s - s₀ - h v.
/// The leader's acceleration comes by radio, one step old. The gains are the law's usual ones, and are not fitted here.
/// </summary>
internal sealed class CooperativeAcc : IImmutable
{
    /// <summary>k_p, in 1/s².</summary>
    private const double GapGain = 0.2;

    /// <summary>k_d, in 1/s.</summary>
    private const double RateGain = 0.7;

    /// <summary>A vehicle answers its leader a step late, so it needs a time gap that is longer than the step by this much.</summary>
    private const double StepMarginSeconds = 0.2;

    private readonly double _share;

    public CooperativeAcc(double timeGap, double stepSeconds)
    {
        TimeGap = Math.Max(timeGap, Math.Round(stepSeconds + StepMarginSeconds, 3));
        _share = 1 - Math.Exp(-stepSeconds / TimeGap);
    }

    /// <summary>h: the one that was asked for, where the step allows it.</summary>
    public double TimeGap { get; }

    /// <summary>The acceleration for the next step.</summary>
    /// <param name="previous">The law's own last value.</param>
    /// <param name="gapError">e.</param>
    /// <param name="gapErrorRate">de/dt.</param>
    /// <param name="leaderAcceleration">The leader's, over the last step.</param>
    [MethodImpl(Hot.Inline)]
    public double Respond(double previous, double gapError, double gapErrorRate, double leaderAcceleration)
    {
        var demand = (GapGain * gapError) + (RateGain * gapErrorRate) + leaderAcceleration;
        return previous + ((demand - previous) * _share);
    }
}
