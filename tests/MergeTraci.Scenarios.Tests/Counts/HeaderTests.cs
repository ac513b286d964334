using System.Text;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies.Tests;

/// <summary>Headers that are absent, have two rows, hold the times, or are not in a text table at all.</summary>
public sealed class HeaderTests : CountsTest
{
    private const string Bulk = "d99_text_station_5min_2025_03_04.txt";
    private const string Columns = "Demand.Counts.Columns=";
    private const string PerInterval = "Demand.Counts.Unit=veh/interval";

    [Fact]
    public void Without_a_header_the_columns_are_named_by_their_numbers()
    {
        Assert.Contains("there is no header. Name the columns by their numbers", Refusal(() => Load(Case(Bulk))));
        var scenario = Load(Case(Bulk), Columns + "time=1, station=2, lane 1=14, lane 2=19, lane 3=24", PerInterval, "mainline-station=900101", "ramp-station=900102");
        Assert.Equal([1200, 1440, 1560], scenario.Demand.Profile[0].Mix.LaneVehPerHour);
        Assert.Equal([480, 540, 600, 660], Ramp(scenario));
        Assert.Contains("Lane 1 is assumed to be the one at the median", Warnings(scenario));
    }

    [Theory]
    [InlineData("07:00,1500,300\n07:15,1600,350", "time=1, mainline=2, ramp=3")]
    [InlineData("\uFEFF\"07:00\";1500,0;300\r\n07:15;1600,0;350\r\nTotal;3100;650", "time=#1, mainline=#2, ramp=#3")]
    [InlineData("Counts on the A9,,\n\n07:00,1500,300\n07:15,1600,350", "time=1, mainline=2, ramp=3")]
    [InlineData("2025-03-04 07:00  1500 300\n2025-03-04 07:15  1600 350", "date=1, time=2, mainline=3, ramp=4")]
    [InlineData("A9,0,125,25\nA9,15,133.3333333333,29.1666666667", "time=2 (min), mainline=3 (veh/5min), ramp=4 (veh/5min)")]
    [InlineData("Counts, A9\nwhen,q,q\n07:00,1500,300\n07:15,1600,350", "time=1, mainline=2, ramp=3")]
    [InlineData("when,a,b\nmin,veh/h,veh/h\n0,1500,300\n15,1600,350", "time=1, mainline=a, ramp=3")]
    [InlineData("time,3,2\n07:00,300,1500\n07:15,350,1600", "mainline=2, ramp=#2")]
    [InlineData(",mainline,ramp\n07:00,1500,300\n07:15,1600,350", "time=1")]
    [InlineData("2025,3,4,7,0,1500,300\n2025,3,4,7,15,1600,350", "year=1, month=2, day=3, hour=4, minute=5, mainline=6, ramp=7")]
    public void Any_column_can_be_named_by_its_number(string text, string names)
    {
        var scenario = Read(text, Columns + names, "Demand.Counts.PerLane=true");
        Assert.Equal([0, 900], Starts(scenario));
        Assert.Equal([1500, 1600], Mainline(scenario).Select(flow => Math.Round(flow)));
        Assert.Equal([300, 350], Ramp(scenario).Select(flow => Math.Round(flow)));
    }

    [Fact]
    public void A_wide_tables_station_can_be_a_number_and_a_ramps_own_header_outweighs_numbers()
    {
        Assert.Equal([1400], Mainline(Read("time,q,q\n07:00,900,4200", "mainline-station=#3")));
        var ramp = Write("time,occupancy,ramp\n07:00,9,300", "ramp.csv");
        var scenario = Read("07:00,4200", Columns + "time=1, flow=2", "ramp-file=" + ramp);
        Assert.Equal([300], Ramp(scenario));
        Assert.Contains("not applied to this file", Warnings(scenario));
    }

    [Theory]
    [InlineData("time=1, flow=9", "names the column \"9\", but the table without a header has 3 numbered columns")]
    [InlineData("time=1, flow=2, speed=2", "makes column 2 both flow and speed")]
    [InlineData("time=1, time=2, flow=3", "names two columns as time")]
    public void Wrong_numbers_are_refused(string names, string cause) => Assert.Contains(cause, Refusal(() => Read("07:00,1500,300", Columns + names)));

    [Fact]
    public void A_header_of_two_rows_gives_stations_with_their_classes()
    {
        Assert.Contains("the header in lines 1 and 2 gives no unit", Refusal(() => Load(Case("two-row-header.csv"))));
        var scenario = Load(Case("two-row-header.csv"), Columns + "time=Time (min)", PerInterval, "mainline-station=Main", "ramp-station=Entry", "Site.MainlineLanes=1");
        Assert.Equal(2856, Mainline(scenario)[0]);
        Assert.Equal(432, Ramp(scenario)[0]);
        Assert.Equal(0.0756, scenario.Demand.Profile[0].TruckShareOn(1));
    }

    [Theory]
    [InlineData("Time,A,,B,\n,flow,speed,flow,speed\n07:00,4200,90,300,50")]
    [InlineData(",A,,B,\nTime,flow,speed,flow,speed\n07:00,4200,90,300,50")]
    [InlineData("Counts\nDetector;A;A;B;B\nTime;Speed;Flow;Speed;Flow\n;km/h;veh/h;km/h;veh/h\n07:00;90;4200;50;300")]
    [InlineData("Time,A,,,B\nLane,1,2,3,1\n07:00,1500,1400,1300,300")]
    [InlineData("Time,A,,B,\nmin,veh/h,km/h,veh/h,km/h\n420,4200,90,300,50")]
    [InlineData(",A (veh/5min),,B (veh/5min)\nTime,cars,light trucks,total\n07:00,300,50,25")]
    public void Either_row_of_a_header_may_name_the_time(string text) =>
        Assert.Equal([(1400.0, 300.0)], Read(text, "mainline-station=A", "ramp-station=B").Demand.Profile.Select(level => (level.MainlineVehPerHour, level.RampVehPerHour)));

    [Fact]
    public void Hours_may_run_across_the_columns()
    {
        var scenario = Load(Case("times-across.csv"), "day=2025-03-04", "hours=7-9", "Site.MainlineLanes=1");
        Assert.Equal([1000, 1100], Mainline(scenario));
        Assert.Equal(2 * 86_400, Load(Case("times-across.csv")).Demand.DurationSeconds);
    }

    [Theory]
    [InlineData(",07:00-07:15,07:15-07:30,07:30-07:45\nB,1,2,3\nA,3000,3300,3600", "")]
    [InlineData("Counts;A9\nsite;07:00;07:15;07:30;Total\nA;3000;3300;3600;9900\nB;1;2;3;6\nTotal;3001;3302;3603;9906\n;;;;\nSource: a survey", "")]
    [InlineData("name,7:00 AM,7:15 AM,7:30 AM\nA,3000,3300,3600", "")]
    [InlineData("station,date,q0700,q0715,q0730,v0700\nA,2025-03-04,3000,3300,3600,90", "")]
    [InlineData("station,vol_07:00,speed_07:00,vol_07:15,speed_07:15,vol_07:30,speed_07:30\nA,750,90,825,90,900,90", "")]
    [InlineData("station,lane,0700,0715,0730\nA,1,1500,1650,1800\nA,2,1500,1650,1800\nB,1,1,1,1", "")]
    [InlineData(",0,1,2\nA,3000,3300,3600", "time=2..4 (15 min from 07:00)")]
    [InlineData("A,3000,3300,3600\nB,1,2,3", "station=1, time=2..4 (15 min from 07:00)")]
    [InlineData("site,a,b,c\nA,3000,3300,3600", "time=a..c (15 min from 7:00)")]
    [InlineData("site,435,450,465\nA,3000,3300,3600", "end=2..4 (min)")]
    public void Any_times_may_run_across(string text, string names)
    {
        var series = new CountFile(Write(text)).Read([new("A")], new() { Columns = [names] })[0];
        Assert.Equal(TimeSpan.FromHours(7), series.Intervals[0].TimeOfDay);
        Assert.Equal([(900, 3000), (900, 3300), (900, 3600)], series.Intervals.Select(row => (row.LengthSeconds, row.Total.VehPerHour)));
    }

    [Fact]
    public void Times_across_may_pass_midnight_and_numbers_across_need_their_length()
    {
        Assert.Equal([0, 3600, 7200], Starts(Read("date,23:00,00:00,01:00\n2025-03-04,900,600,300")));
        Assert.Contains("time=2..4 (5 min from 00:00)", Refusal(() => Read(",0,1,2\nA,3000,3300,3600")));
        Assert.Contains("line 2 has more cells", Refusal(() => Read("site,07:00,07:15\nA,3000,5,3300")));
        Assert.Contains("line 3", Refusal(() => Read("07:00,07:15\n3000,3300\n900,800")));
    }

    [Fact]
    public void Sumos_loop_output_is_read_as_csv_and_as_xml()
    {
        Assert.Equal([1200, 1320, 1440, 1380], Mainline(Load(Case("sumo-loops.csv"))));
        Assert.Equal([1200, 1320, 1440, 1380], Mainline(Load(Case("sumo-loops.csv"), Columns + "flow=interval_nVehContrib")));
        var scenario = Load(Case("sumo-loops.xml"), "mainline-station=m_0", "ramp-station=on_0");
        Assert.Equal([1320, 1332, 1344], Mainline(scenario));
        Assert.Equal([360, 372, 384], Ramp(scenario));
        Assert.Equal(900, scenario.Demand.DurationSeconds);
        Assert.Empty(Warnings(scenario));
        Assert.Equal(27.4 * 3.6, new CountFile(Case("sumo-loops.xml")).Read([new("m_0")], new())[0].Intervals[0].Total.SpeedKmh.Value, 9);
    }

    [Theory]
    [InlineData("<?xml version=\"1.0\"?><!DOCTYPE detector [<!ENTITY a \"1\">]><detector><interval begin=\"0\" flow=\"&a;\"/></detector>", "DOCTYPE")]
    [InlineData("<detector>\n<interval begin=\"0\" end=\"60\" flow=\"900\"/>\n<interval begin=", "damaged in line 3")]
    [InlineData("<?xml version=\"1.0\"?><routes/>", "without an element <interval>")]
    public void Other_xml_is_refused(string text, string cause) => Assert.Contains(cause, Refusal(() => Read(text)));

    [Fact]
    public void An_encoding_that_is_not_unicode_can_be_given()
    {
        Assert.Contains("Demand.Counts.Encoding=gbk", Refusal(() => Load(Case("gbk.csv"))));
        Assert.Contains("Demand.Counts.Encoding=gbk", Refusal(() => Load(Case("gbk.csv"), "mainline-station=主线")));
        Assert.Contains("cannot be \"klingon\"", Refusal(() => Load(Case("gbk.csv"), "Demand.Counts.Encoding=klingon")));
        var scenario = Load(Case("gbk.csv"), "Demand.Counts.Encoding=GBK", "mainline-station=主线", "ramp-station=匝道");
        Assert.Equal([1400, 1500], Mainline(scenario));
        Assert.Equal([300, 400], Ramp(scenario));

        File.WriteAllText(Folder["cyrillic.csv"], "time,site,flow\n07:00,Север,4200\n07:00,Юг,900", Encoding.GetEncoding(1251));
        Assert.Equal([new DemandLevel(0, 300, 500, 0.7)], Load(Folder["cyrillic.csv"], "Demand.Counts.Encoding=cp1251", "mainline-station=Юг").Demand.Profile);
    }
}
