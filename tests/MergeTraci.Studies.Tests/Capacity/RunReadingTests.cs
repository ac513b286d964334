using static MergeTraci.Studies.Tests.SyntheticRoad;

namespace MergeTraci.Studies.Tests;

public sealed class RunReadingTests
{
    private const double Onset = 1300;

    [Fact]
    public void A_breakdown_is_dated_and_its_flows_and_speed_are_found()
    {
        var run = Queue((_, _) => 30);

        Assert.Equal((RunOutcome.Breakdown, 2), (run.Outcome, run.QueuedLanes));
        Assert.InRange(run.BreakdownSeconds.Value, Onset - 30, Onset + 10);
        Assert.Equal(2100, run.BreakdownFlowVehPerHour.Value, 7.0);
        Assert.Equal(1800, run.DischargeVehPerHour.Value, 3.0);
        Assert.Equal(14.3, run.DropPercent.Value, 0.4);
        Assert.Equal(30, run.QueueSpeedKmh.Value, 0.5);
        Assert.Equal(2, run.FluentFlowsVehPerHour.Count);
        Assert.All(run.FluentFlowsVehPerHour, flow => Assert.Equal(2100, flow, 7.0));
    }

    [Theory]
    [InlineData(-9)]
    [InlineData(-17)]
    [InlineData(-26)]
    public void The_speed_of_waves_is_found_through_noise(double waveKmh)
    {
        var noise = new Random(1);
        var run = Queue((time, position) => Waves(time, position, waveKmh) + (20 * (noise.NextDouble() - 0.5)));
        Assert.Equal(waveKmh, run.Waves.SpeedKmh, 0.02 * -waveKmh);
    }

    [Fact]
    public void A_queue_that_is_smooth_or_only_noisy_or_whose_pattern_moves_downstream_has_no_waves()
    {
        var noise = new Random(1);
        Assert.Null(Queue((_, _) => 30).Waves);
        Assert.Null(Queue((_, _) => 10 + (40 * noise.NextDouble())).Waves);
        Assert.Null(Queue((time, position) => Waves(time, position, 35)).Waves);
    }

    [Fact]
    public void A_lane_that_keeps_flowing_is_noticed_and_kept_out_of_the_waves()
    {
        var run = Read(
            (time, position, lane) => !InQueue(time, position, Onset) ? Free : lane == 1 ? Waves(time, position, -17) - 10 : 95 + (20 * Math.Sin(time / 9)),
            _ => 2000).Summarise(1, []);

        Assert.Equal(-17, run.Waves.SpeedKmh, 0.3);
        Assert.Contains(CapacityWarnings.Of([run], lanes: 2), warning => warning.Contains("left a lane flowing", StringComparison.Ordinal));
    }

    [Fact]
    public void A_short_slowdown_is_no_breakdown_and_nothing_of_a_queue_is_measured()
    {
        var run = Read((time, position, _) => position < 300 && time is > 1000 and < 1180 ? 30 : Free, _ => 2000).Summarise(1, []);

        Assert.Equal(RunOutcome.NoBreakdown, run.Outcome);
        Assert.All([run.BreakdownFlowVehPerHour, run.DischargeVehPerHour, run.DropPercent, run.QueueSpeedKmh], Assert.Null);
        Assert.Equal("the merge did not break down", FieldMeasure.Discharge.Over([run]).WhyNot);
    }

    [Fact]
    public void A_queue_at_the_entry_is_not_the_merges()
    {
        var run = Read((_, position, _) => position < -1000 ? 20 : Free, _ => 1600).Summarise(1, []) with { HeldAtEntryPercent = 10 };

        Assert.Equal(RunOutcome.NoBreakdown, run.Outcome);
        Assert.Contains("not the merge's capacity", Assert.Single(CapacityWarnings.Of([run], lanes: 2)));
    }

    [Fact]
    public void A_queue_from_further_on_is_not_the_merges()
    {
        var run = Read((time, position, _) => position > 700 - (3 * (time - Onset)) ? 25 : Free, _ => 1500).Summarise(1, []);
        Assert.Equal((RunOutcome.SpillBack, null, null), (run.Outcome, run.BreakdownFlowVehPerHour, run.DischargeVehPerHour));
    }

    [Fact]
    public void Discharge_is_measured_only_while_the_queue_stands()
    {
        var run = Read((time, position, _) => time < 1900 && InQueue(time, position, 400) ? 30 : Free, time => time < 1900 ? 1800 : 900).Summarise(1, []);

        Assert.Equal((RunOutcome.EarlyBreakdown, null), (run.Outcome, run.BreakdownFlowVehPerHour));
        Assert.Equal(1800, run.DischargeVehPerHour.Value, 3.0);
    }

    [Fact]
    public void Mergers_count_for_the_state_that_they_met()
    {
        Merger[] mergers = [new(100, true, 1), new(500, false, 0.2), new(900, false, 0.5), new(1800, false, 0.9), new(1900, true, 1), new(2000, true, 1), new(2390, true, null)];
        var run = Queue((_, _) => 30, mergers);

        Assert.Equal(35, run.FreeMergePercent.Value, 1e-9);
        Assert.Equal((0, 75), (run.FreeStopPercent, run.QueueStopPercent));
    }

    [Theory]
    [InlineData(2000, 500, "Within")]
    [InlineData(2100, 60, "Inconclusive")]
    [InlineData(1700, 40, "Outside")]
    public void A_verdict_heeds_the_interval(double mean, double halfWidth, string verdict) =>
        Assert.Equal(verdict, new FieldFigure("", new Measured(mean, halfWidth, 5), 1750, 2050, null).Verdict.ToString());

    private static CapacityRun Queue(Func<double, double, double> speedKmh, params Merger[] mergers) =>
        Read((time, position, _) => InQueue(time, position, Onset) ? speedKmh(time, position) : Free, time => time < Onset ? 2100 : 1800).Summarise(1, mergers);
}
