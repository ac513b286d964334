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
    public void A_change_of_the_clock_leaves_no_gap_and_no_repeat(string day, string clocks, string warning)
    {
        var times = clocks.Split(' ');
        var scenario = Read("time,mainline,ramp\n" + string.Concat(times.Select((time, i) => $"{day} {time},{1000 + i},300\n")));
        Assert.Equal(times.Select((_, i) => i * 1800.0), Starts(scenario));
        Assert.Equal(times.Select((_, i) => 1000.0 + i), Mainline(scenario));
        Assert.Contains(warning, Warnings(scenario));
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

    [Theory]
    [InlineData("")]
    [InlineData("time=Stunde (h)")]
    [InlineData("end=Stunde, date=Datum (yymmdd)")]
    public void Hours_1_to_24_are_ends(string names) => Assert.Equal(
        [1500, 1650],
        Mainline(Load(Case("hour-ending.csv"), "mainline-station=KFZ_R1", "day=2025-03-04", "hours=7-9", "Site.MainlineLanes=1", "Demand.Counts.Columns=" + names)));

    [Theory]
    [InlineData(15, "date,time", "{0}:{1:00}")]
    [InlineData(60, "date,hour,minute", "{0},{1}")]
    [InlineData(0, "date,hour,minute", "{0},{1}")]
    public void A_whole_day_starts_at_midnight_however_it_is_counted(int first, string header, string format)
    {
        var minutes = Enumerable.Range(0, 96).Select(i => first + (15 * i));
        var rows = minutes.Select((minute, i) => $"2025-03-04,{string.Format(CultureInfo.InvariantCulture, format, minute / 60, minute % 60)},{1000 + i}\n");
        Assert.Equal([1028, 1029], Mainline(Read($"{header},mainline\n{string.Concat(rows)}", "day=2025-03-04", "hours=07:00-07:30")));
    }

    [Theory]
    [InlineData("hour", "700", "715")]
    [InlineData("heure", "07.00", "07.15")]
    [InlineData("hour", "7", "7.25")]
    public void A_column_named_for_the_hour_may_hold_minutes_too(string header, string first, string second) =>
        Assert.Equal([0, 900], Starts(Read($"{header},mainline\n{first},900\n{second},800")));

    [Fact]
    public void The_time_may_stand_in_two_columns()
    {
        var scenario = Load(Case("hour-and-minute.csv"), "mainline-station=8801", "ramp-station=8802", "Site.MainlineLanes=1");
        Assert.Equal([1440, 1560, 1680], Mainline(scenario)[..3]);
        Assert.Equal([0, 30, 60], Starts(scenario)[..3]);
        Assert.Contains("ignore=min", Refusal(() => Read("hour,min,mainline\n7,900,1000")));
    }

    [Theory]
    [InlineData("year,month,day,hour,minute,second", "2025,3,4,23,59,30", "2025,3,5,0,0,0", "")]
    [InlineData("Jahr,Monat,Tag,Zeit", "25,03,04,23:59:30", "25,03,05,00:00:00", "")]
    [InlineData("y,m,d,h,n", "2025,March,4,23,\"59,5\"", "2025,March,5,0,0", "year=y, month=m, day=d, hour=h, minute=n")]
    [InlineData("date,time", "30425,23:59:30", "30525,00:00", "date=date (mmddyy)")]
    [InlineData("date,time", "250304.0,23:59:30", "250305.0,00:00", "")]
    [InlineData("date,time", "040325,23:59:30", "050325,00:00", "")]
    public void Dates_and_times_may_stand_in_parts(string header, string first, string second, string names) => Assert.Contains(
        "2025-03-04 23:59:30 to 2025-03-05 00:00:30",
        Notes(Read($"{header},mainline\n{first},900\n{second},800", "Demand.Counts.Columns=" + names)));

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
