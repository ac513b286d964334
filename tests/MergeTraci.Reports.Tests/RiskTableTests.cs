using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Reports.Tests;

public sealed class RiskTableTests(StoredResults stored)
{
    [Fact]
    public void A_run_shows_each_roads_risk_and_no_conflict_severity()
    {
        var safety = new SafetyMeasures { TetLowSeconds = 541, TetHighSeconds = 7, MdracCriticalSeconds = 3, SevereConflictSeconds = 999, Mainline = new(41, 2, 0, 0, 1) };
        var rows = RunText.Measures(stored.Summary with { Safety = safety }).ToDictionary(row => row[0], row => row[1]);

        Assert.Equal("41.0 / 2.0 vehicle-seconds an hour", rows["TET at low / high risk, mainline"]);
        Assert.Equal("500.0 / 5.0 vehicle-seconds an hour", rows["TET at low / high risk, ramp"]);
        Assert.Equal("0.0 / 0.0 / 2.0 vehicle-seconds an hour", rows["MDRAC at low / high / critical risk, ramp"]);
        Assert.DoesNotContain(rows.Values, value => value.Contains("999", StringComparison.Ordinal));
    }

    [Fact]
    public void A_study_stored_without_the_ramps_measures_gives_the_same_mean()
    {
        var each = StudyResult.Read(stored.Study).Cases.First(each => each.Controller == "m-comc");
        var older = each with { Measures = each.Measures.Where(measure => !measure.Key.StartsWith(RampRisk.Prefix, StringComparison.Ordinal)).ToDictionary() };
        var (now, then) = (RampRisk.In(each, "tetLowSeconds"), RampRisk.In(older, "tetLowSeconds"));

        Assert.True(now is { Mean: > 0, HalfWidth: > 0 });
        Assert.Equal(now.Mean, then.Mean, 9);
        Assert.Null(then.HalfWidth);
    }
}
