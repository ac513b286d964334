namespace MergeTraci.Studies.Tests;

public sealed class ProductLimitTests
{
    [Fact]
    public void A_worked_example_with_a_tie_and_censored_intervals()
    {
        var curve = ProductLimit.Curve([1900, 2000, 2000, 2200], [1800, 2000, 2100]);

        // 1 of 6, then 2 of 5, then 1 of 1.
        Assert.Equal([1900, 2000, 2200], curve.Select(step => step.FlowVehPerHour));
        Assert.Equal([0.1667, 0.5, 1], curve.Select(step => Math.Round(step.Probability, 4)));

        // At S = 1/2, Greenwood's sum is 1/30 + 2/15, and exp(1.96 sqrt(1/6) / ln 2) = 3.172.
        Assert.Equal(1 - Math.Pow(0.5, 1 / 3.172), curve[1].Low.Value, 1e-3);
        Assert.Equal(1 - Math.Pow(0.5, 3.172), curve[1].High.Value, 1e-3);
        Assert.Null(curve[2].Low);
        Assert.Equal(2000, ProductLimit.Median(curve, step => step.Probability));
    }

    [Fact]
    public void A_known_distribution_is_recovered_from_heavily_censored_capacities()
    {
        static double Weibull(double flow) => 1 - Math.Exp(-Math.Pow(flow / 2200, 13));

        var random = new Random(1);
        var intervals = Enumerable.Range(0, 4000)
            .Select(_ => (Demand: 1400 + (1000 * random.NextDouble()), Capacity: 2200 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1.0 / 13)))
            .ToLookup(each => each.Capacity <= each.Demand, each => Math.Min(each.Capacity, each.Demand));
        var curve = ProductLimit.Curve([.. intervals[true]], [.. intervals[false]]);

        Assert.All(curve.Where(step => step.FlowVehPerHour < 2250), step => Assert.Equal(Weibull(step.FlowVehPerHour), step.Probability, 0.04));
        Assert.InRange(2200 * Math.Pow(Math.Log(2), 1.0 / 13), ProductLimit.Median(curve, step => step.High).Value, ProductLimit.Median(curve, step => step.Low).Value);
    }

    [Fact]
    public void A_curve_that_stays_below_one_half_has_no_median() =>
        Assert.Null(ProductLimit.Median(ProductLimit.Curve([1900], [2000, 2100]), step => step.Probability));
}
