namespace MergeTraci.Studies.Tests;

public sealed class QueueRuleTests
{
    private static readonly QueueRule Rule = new(SlotSeconds: 300, ThresholdKmh: 70);

    [Fact]
    public void A_queue_begins_and_ends_with_ten_minutes_and_outlasts_a_missing_speed()
    {
        double?[] speeds = [100, 60, 100, 60, 50, null, 80, 50, 90, 95, 60];
        Assert.Equal("...QQQQQ...", string.Concat(Rule.Queued(new StationTrace(new double?[speeds.Length], speeds)).Select(queued => queued ? 'Q' : '.')));
    }

    [Theory]
    [InlineData(".QQQQQQ.", 60, new[] { 3000.0, 3300, 3300, 3000, 3000, 2700, 2700, 3000 })]
    [InlineData(".QQQQQQ.", 600, new[] { 3000.0, 3300, 3300, 3300, 2700, 2700, 2700, 3000 })]
    [InlineData(".QQ..QQQ", 60, new[] { 3000.0, 3300, 2700, 3000, 3000, 3300, 3300, 3000 })]
    [InlineData(".QQQQQQ.", 0, new[] { 3000.0, 3000, 3000, 3000, 3000, 3000, 3000, 3000 })]
    public void The_vehicles_of_a_queue_come_earlier_by_no_more_than_its_delay(string queued, double delaySeconds, double[] demand) =>
        Assert.Equal(demand, Rule.Demand([.. queued.Select(_ => 3000.0)], [.. queued.Select(mark => mark == 'Q')], delaySeconds));

    [Fact]
    public void The_discharge_is_the_last_stations_flow_well_inside_the_queue()
    {
        var before = new StationTrace(new double?[7], [100, 50, 50, 50, 50, 100, 100]);
        var after = new StationTrace([4400, 4000, 3700, 3500, 3000, 2000, 2000], new double?[7]);
        var day = DayTrace.Of([before, after], Rule, lanes: 2);
        Assert.Equal((300, 1800), (day.BreakdownSeconds, day.DischargeVehPerHour));
    }

    [Fact]
    public void Quarters_of_an_hour_are_compared_as_hourly_rates_where_they_were_measured_whole()
    {
        var measured = new StationTrace([900, 1000, 1100, 1000, null, 1000, 1000, 1000, 1000], [90, 90, 90, null, null, null, 50, 50, 50]);
        var simulated = new StationTrace([1000, 1000, 1000, 5000, 5000, 5000, 500, 500, 1100], [93, 93, 93, 10, 10, 10, 46, 46, 46]);
        var agreement = new Agreement([(measured, simulated)], slotSeconds: 300);
        Assert.Equal((2, 50), (agreement.Flows, agreement.GoodGehPercent));
        Assert.Equal(10.290 / 2, agreement.MeanGeh.Value, 3);
        Assert.Equal(Math.Sqrt(12.5), agreement.SpeedErrorKmh.Value, 9);
    }
}
