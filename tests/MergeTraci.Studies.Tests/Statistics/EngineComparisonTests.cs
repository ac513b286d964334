using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class EngineComparisonTests
{
    [Theory]
    [InlineData(30, 100, 32.9, 100, true)]
    [InlineData(30, 100, 33.1, 100, false)]
    [InlineData(5, 100, 6.4, 100, true)]
    [InlineData(5, 100, 3.4, 100, false)]
    [InlineData(300, 20, 150.0, 35, true)]
    [InlineData(30, 61, 30.0, 59, false)]
    [InlineData(30, 100, null, 100, false)]
    public void The_verdict_follows_the_tolerances(double sumoDelay, double sumoKmh, double? builtinDelay, double builtinKmh, bool agrees) =>
        Assert.Equal(agrees, Compare(Case(sumoDelay, sumoKmh), Case(builtinDelay, builtinKmh)).Agrees);

    [Fact]
    public void Nothing_measured_is_no_agreement() => Assert.Throws<InputException>(() => Compare(Case(null, 100), Case(null, 100)));

    private static EngineComparison Compare(CaseResult sumo, CaseResult builtin) => EngineComparison.Of(
        new Scenario(),
        new StudyResult { Name = "", Engines = [], SeedCount = 1, Seeds = [1], Baseline = null, Runs = new(), Failures = [], CaseCount = 2, Cases = [sumo, builtin] });

    private static CaseResult Case(double? delay, double speedKmh)
    {
        var tally = new CaseTally(SummaryMeasure.All);
        var summary = RunFiles.ReadSummary(CompatibilityTests.Samples) with { DelaySeconds = new(delay, null, null), ApproachSpeedKmh = speedKmh };
        tally.Add(new FinishedRun(new Scenario(), summary), null);
        return tally.Result(new Dictionary<string, string>(), "none", "");
    }
}
