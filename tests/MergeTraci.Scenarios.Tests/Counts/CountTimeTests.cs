using System.Globalization;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies.Tests;

public sealed class CountTimeTests : CountsTest
{
    [Theory]
    [InlineData("2025-03-30", "01:00 01:30 03:00 03:30", "going forward")]
    [InlineData("2025-10-26", "01:30 02:00 02:30 02:00 02:30 03:00", "going back")]
    [InlineData("2025-11-02", "00:30 01:00 01:30 01:00 01:30 02:00", "going back")]
    public void A_change_of_the_clock_leaves_no_gap_and_no_repeat(string day, string clocks, string note)
    {
        var times = clocks.Split(' ');
        var scenario = Read("time,mainline,ramp\n" + string.Concat(times.Select((time, i) => $"{day} {time},{1000 + i},300\n")));
        Assert.Equal(times.Select((_, i) => i * 1800.0), Starts(scenario));
        Assert.Equal(times.Select((_, i) => 1000.0 + i), Mainline(scenario));
        Assert.Contains(note, Notes(scenario));
    }

    [Fact]
    public void An_hour_that_is_missing_on_another_day_is_a_gap() =>
        Assert.Contains("90 minutes between", Warnings(Read("time,mainline,ramp\n" + string.Concat("01:00 01:30 03:00 03:30".Split(' ').Select(time => $"2025-03-28 {time},1000,300\n")))));

    [Fact]
    public void Hours_may_pass_midnight_and_an_ending_time_belongs_to_the_day_before()
    {
        var text = "date,end time,mainline,ramp\n2025-03-04,23:30,1000,1\n2025-03-05,00:00,1100,1\n2025-03-05,00:30,1200,1\n2025-03-05,01:00,1300,1";
        Assert.Equal([1000, 1100], Mainline(Read(text, "day=2025-03-04")));
        Assert.Equal([1100, 1200], Mainline(Read(text, "day=2025-03-04", "hours=23:30-00:30")));
    }

    [Fact]
    public void A_day_is_not_chosen_from_dates_that_fit_both_orders()
    {
        var text = "time,mainline,ramp\n01/02/2025 07:00,1000,1\n01/02/2025 07:15,1100,1";
        Assert.Equal(1800, Read(text).Demand.DurationSeconds);
        Assert.Contains("Demand.Counts.DayFirst", Refusal(() => Read(text, "day=2025-02-01")));
        Assert.Equal([1000, 1100], Mainline(Read(text, "day=2025-02-01", "Demand.Counts.DayFirst=true")));
    }

    [Fact]
    public void The_dates_themselves_outweigh_what_is_usual_in_a_layout() => Assert.Equal(
        [1320],
        Mainline(Read("5 Minutes,Lane 1 Flow (Veh/5 Minutes),# Lane Points,% Observed\n04/01/2016 23:55,100,1,100\n05/01/2016 0:00,110,1,100", "day=2016-01-05")));

    [Fact]
    public void Separate_mornings_need_a_day()
    {
        var text = "date,time,flow (veh/h/lane)\n2025-03-04,07:00,1000\n2025-03-04,07:15,1100\n2025-03-05,07:00,1200\n2025-03-05,07:15,1300";
        Assert.Contains("--day", Refusal(() => Read(text)));
        Assert.Equal([1200, 1300], Mainline(Read(text, "day=2025-03-05")));
    }

    [Theory]
    [InlineData("0 600 900 2400", 3900)]
    [InlineData("0 300 600 1800", 3000)]
    [InlineData("0 100 200 300", 400)]
    [InlineData("0 30 100", 170)]
    [InlineData("0 1200 1500", 1800)]
    [InlineData("06:00 07:00 07:30 09:00", 16_200)]
    public void In_a_profile_with_uneven_steps_the_last_row_lasts_as_long_as_the_one_before(string times, double seconds) =>
        Assert.Equal(seconds, Read("time,mainline,ramp\n" + string.Concat(times.Split(' ').Select(time => $"{time},1500,300\n"))).Demand.DurationSeconds);

    [Fact]
    public void Two_files_are_joined_on_the_time_that_they_share()
    {
        var ramp = Write("time,count (veh/5min)\n07:10,20\n07:15,30\n07:20,40", "ramp.csv");
        var scenario = Read("time,mainline\n2025-03-04 07:00,1000\n2025-03-04 07:15,1100", "ramp-file=" + ramp);
        Assert.Equal([new(0, 1000, 240, 0.7), new(300, 1100, 360, 0.7), new DemandLevel(600, 1100, 480, 0.7)], scenario.Demand.Profile);
        Assert.Contains("Only the 15 minutes that they share", Warnings(scenario));
        Assert.Contains("no time in common", Refusal(() => Read("time,mainline\n09:00,1000\n09:15,1100", "ramp-file=" + ramp)));
    }

    [Fact]
    public void Rows_of_other_stations_are_passed_over_without_being_stored()
    {
        long Allocated(int stations)
        {
            var times = Enumerable.Range(0, 2 * 288).Select(i => new DateTime(2025, 1, 1).AddMinutes(5 * i).ToString("s", CultureInfo.InvariantCulture));
            var file = new CountFile(Write("time,station,flow (veh/h)\n" + string.Concat(times.SelectMany(time => Enumerable.Range(0, stations).Select(station => $"{time},{station},900\n")))));
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(288, file.Read([new("7")], new() { Day = "2025-01-02" })[0].Intervals.Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // 230,000 more rows, at less than a small object each.
        Assert.InRange(Allocated(500) - Allocated(100), long.MinValue, 2_000_000);
    }
}
