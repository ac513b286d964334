namespace MergeTraci.Studies;

/// <summary>The probability of breakdown from a flow on, with its 95% interval. A probability of 1 has none.</summary>
internal sealed record BreakdownStep(double FlowVehPerHour, double Probability, double? Low, double? High);

/// <summary>The product-limit estimate of capacity's distribution (Brilon, Geistefeldt and Regler, 2005).</summary>
internal static class ProductLimit
{
    private const double Normal975 = 1.959964;

    /// <summary>F(q) = 1 − ∏ (1 − d/k) over the breakdown flows up to q, where d intervals broke down at that flow and k had at least that flow.</summary>
    /// <param name="breakdowns">The flows of the intervals that a breakdown followed.</param>
    /// <param name="censored">The flows of the intervals that stayed fluent: capacity was greater.</param>
    public static IReadOnlyList<BreakdownStep> Curve(IReadOnlyList<double> breakdowns, IReadOnlyList<double> censored)
    {
        var steps = new List<BreakdownStep>();
        var (survival, greenwood) = (1.0, 0.0);
        foreach (var (flow, broke) in breakdowns.CountBy(flow => flow).OrderBy(same => same.Key))
        {
            double atRisk = breakdowns.Concat(censored).Count(other => other >= flow);
            survival *= 1 - (broke / atRisk);
            greenwood += broke / (atRisk * (atRisk - broke));

            // Greenwood's variance, on the scale log(−log S), which keeps the interval between 0 and 1.
            var spread = Math.Exp(Normal975 * Math.Sqrt(greenwood) / -Math.Log(survival));
            steps.Add(survival > 0
                ? new BreakdownStep(flow, 1 - survival, 1 - Math.Pow(survival, 1 / spread), 1 - Math.Pow(survival, spread))
                : new BreakdownStep(flow, 1, null, null));
        }

        return steps;
    }

    /// <summary>The lowest flow at which the curve, or an edge of its interval, reaches one half. Null if it never does.</summary>
    public static double? Median(IReadOnlyList<BreakdownStep> curve, Func<BreakdownStep, double?> probability) =>
        curve.FirstOrDefault(step => probability(step) >= 0.5 - 1e-9)?.FlowVehPerHour;
}
