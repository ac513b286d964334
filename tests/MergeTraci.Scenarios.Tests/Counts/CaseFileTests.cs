namespace MergeTraci.Studies.Tests;

public sealed class CaseFileTests : CountsTest
{
    [Theory]
    [InlineData("interval-labels.csv", 3600, 1500, 1600)]
    [InlineData("hhmm-times.csv", 18_000, 1500, 1500)]
    [InlineData("counts-per-5-minutes.csv", 3600, 1536, 1572)]
    [InlineData("unit-in-header.csv", 600, 1572, 1524)]
    [InlineData("total-over-lanes.csv", 1800, 1200, 1300)]
    public void A_file_gives_its_duration_and_flows_without_a_warning(string file, double seconds, double first, double second)
    {
        var scenario = Load(Case(file));
        Assert.Equal(seconds, scenario.Demand.DurationSeconds);
        Assert.Equal([first, second], Mainline(scenario)[..2]);
        Assert.Empty(Warnings(scenario));
    }

    [Fact]
    public void The_reading_names_rows_interval_unit_and_flows() => Assert.Contains(
        "12 rows in intervals of 5 minutes, 2023-11-14 16:00 to 2023-11-14 17:00, read as vehicles per 5 minutes (from the title) on each lane. That is 1536 to 1644 veh/h a lane.",
        Notes(Load(Case("counts-per-5-minutes.csv"))));

    [Fact]
    public void An_outage_is_named_and_does_not_lengthen_the_last_row()
    {
        var scenario = Load(Case("missing-rows.csv"));
        Assert.Equal(7200, scenario.Demand.DurationSeconds);
        Assert.Contains("105 minutes between 07:10 and 08:55", Warnings(scenario));
    }

    [Fact]
    public void A_file_without_a_ramp_takes_the_constant_flow_and_warns_unless_that_was_given()
    {
        var scenario = Load(Case("no-ramp-column.csv"), "ramp=300");
        Assert.Equal([300, 300], Ramp(scenario));
        Assert.Empty(Warnings(scenario));
        Assert.Contains("constant 500 veh/h", Warnings(Load(Case("no-ramp-column.csv"))));
    }

    [Fact]
    public void A_day_in_a_detector_file_is_counted_in_minutes()
    {
        var scenario = Load(Case("flowrouter-minutes.txt"));
        Assert.Equal(86_400, scenario.Demand.DurationSeconds);
        Assert.Contains("read as minutes", Warnings(scenario));
        Assert.Equal(1440, Load(Case("flowrouter-minutes.txt"), "Demand.Counts.Columns=time=Time (s)").Demand.DurationSeconds);
    }
}
