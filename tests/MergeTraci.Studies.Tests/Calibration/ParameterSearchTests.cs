namespace MergeTraci.Studies.Tests;

public sealed class ParameterSearchTests
{
    [Fact]
    public void Parameters_without_effect_or_that_make_up_for_each_other_are_not_determined()
    {
        // The flow shows only a ratio of the first two, the third does nothing, and the fourth is the speed.
        static double Flow(double[] values) => 3000 * Math.Pow(values[1], 0.3) / values[0];
        static Agreement Compare(double[] values) =>
            new([(new StationTrace([1700, 1900], [95, 105]), new StationTrace([Flow(values), Flow(values)], [values[3], values[3]]))], Agreement.PeriodSeconds);

        var search = new ParameterSearch(Parameter.All, [1.4, 1.1, 7, 115], sets => [.. sets.Select(Compare)]);
        search.Run(budget: 100);
        Assert.InRange(search.Trials.Count, 20, 100);
        Assert.InRange(Flow(search.Best.Values), 1780, 1820);
        Assert.InRange(search.Best.Values[3], 99, 101);

        var misfit = search.Best.Agreement.Misfit;
        var found = Determination.Of(Parameter.All, Scenario.Load("field"), search, Determination.Limit([0.98 * misfit, misfit, 1.02 * misfit]));
        Assert.Equal([false, false, false, true], found.Select(parameter => parameter.IsDetermined));
    }
}
