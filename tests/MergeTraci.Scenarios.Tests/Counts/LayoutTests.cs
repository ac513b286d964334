using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies.Tests;

public sealed class LayoutTests : CountsTest
{
    private const string NdwMainline = "RWS01_MAIN_0991hrr0100ra";
    private const string NdwRamp = "RWS01_RAMP_0990vwb0101ra";

    [Fact]
    public void Pems_gives_lanes_from_the_median_and_the_ramp_in_its_own_file()
    {
        var scenario = Load(Case("pems.csv"), "ramp-file=" + Case("pems-ramp.csv"), "day=2025-03-04");
        Assert.Equal([1560, 1680, 1560], Mainline(scenario));
        Assert.Equal([360, 420, 480], Ramp(scenario));
        Assert.Equal([1320, 1560, 1800], scenario.Demand.Profile[0].Mix.LaneVehPerHour);
        Assert.Equal("pems.csv: Used, though partly imputed by PeMS (% Observed is below 100): line 4.", Warnings(scenario));
    }

    [Fact]
    public void Counts_of_other_lanes_than_the_roads_keep_their_mean_with_a_warning()
    {
        var scenario = Load(Case("pems.csv"), "Site.MainlineLanes=2");
        Assert.Equal(1560, Mainline(scenario)[0]);
        Assert.Null(scenario.Demand.Profile[0].Mix);
        Assert.Contains("Site.MainlineLanes=3", Warnings(scenario));
        Assert.Equal(1560, Mainline(Read("5 Minutes,Flow (Veh/5 Minutes),# Lane Points,% Observed\n03/04/2025 07:00,520,4,100"))[0]);
    }

    [Fact]
    public void WebTris_gives_totals_of_quarter_hours_that_end_at_their_time()
    {
        var scenario = Load(Case("webtris.csv"), "ramp=400");
        Assert.Equal([1200, 1400, 1400, 1600], Mainline(scenario));
        Assert.Equal([0, 900, 1800, 2700], Starts(scenario));
        Assert.Equal([0.1, 0.1, 0.1, 0.05], scenario.Demand.Profile.Select(level => level.TruckShareOn(1).Value));
        Assert.Contains("1 of 4 intervals: 2025-03-04 16:30 (line 7)", Warnings(scenario));
        Assert.Equal([1400], Mainline(Load(Case("webtris.csv"), "hours=16:15-16:30")));
    }

    [Fact]
    public void Ndw_counts_no_vehicle_twice_and_fills_a_missing_lane()
    {
        var scenario = Load(Case("ndw.csv"), "mainline-station=" + NdwMainline, "ramp-station=" + NdwRamp, "Site.MainlineLanes=2");
        Assert.Equal([1500, 1680, 1530], Mainline(scenario));
        Assert.Equal([300, 360, 480], Ramp(scenario));
        Assert.Equal(new TrafficMix([1200, 1800], [0.2, 0], 0.1), scenario.Demand.Profile[0].Mix);
        Assert.Contains("3.9 to 8.9% trucks", Notes(scenario));
        Assert.Contains("missing in 1 of 3 intervals", Warnings(scenario));
    }

    [Fact]
    public void Classes_within_another_class_are_not_added_to_it()
    {
        string[] classes = ["lessThanOrEqualTo 5.60,900", "greaterThan 5.60 and lessThanOrEqualTo 12.20,100", "greaterThan 5.60 and lessThanOrEqualTo 11.50,80", "greaterThan 12.20,250"];
        var scenario = Read("start_meetperiode,rijstrook_rijbaan,voertuigcategorie,gem_intensiteit\n" + string.Concat(classes.Select(each => $"2025-03-04 07:00,lane1,{each}\n")));
        Assert.Equal([1250], Mainline(scenario));
        Assert.Equal(0.28, scenario.Demand.Profile[0].TruckShareOn(1));
    }

    [Fact]
    public void Flowrouter_detectors_are_lanes_with_cars_and_trucks_per_interval_of_minutes()
    {
        var scenario = Load(Case("flowrouter.txt"), "mainline-station=main_0+main_1", "ramp-station=on_0", "Site.MainlineLanes=2", "hours=7-8");
        Assert.Equal(600, scenario.Demand.DurationSeconds);
        Assert.Equal([360, 420], Ramp(scenario));
        Assert.Equal(new TrafficMix([1440, 1800], [0.25, 0], 0), scenario.Demand.Profile[1].Mix);
    }

    [Fact]
    public void A_wide_table_is_read_by_its_columns_names()
    {
        var scenario = Load(Case("wide.csv"), "mainline-station=MQ 11", "ramp-station=Zufahrt Nord", "Demand.Counts.PerLane=false");
        Assert.Equal([1400, 1500], Mainline(scenario));
        Assert.Equal([320, 382], Ramp(scenario));
        Assert.Contains("2025-03-04 07:00 to 2025-03-04 07:30", Notes(scenario));
        Assert.Contains("Left out as totals: line 5.", Notes(scenario));
        Assert.Empty(Warnings(scenario));
    }

    [Fact]
    public void A_long_table_gives_each_stations_series_with_speeds()
    {
        var options = new CountOptions { Columns = ["time=when, station=where, lane=track, flow=n, speed=pace (mph)"], Unit = "veh/interval" };
        var series = new CountFile(Case("long.csv")).Read([new("A"), new("B")], options, [new DateOnly(2025, 3, 4)]);
        var first = series[0].Intervals[0];
        Assert.Equal(TimeSpan.FromHours(7), first.TimeOfDay);
        Assert.Equal([1200, 1680], first.Lanes.Select(lane => lane.VehPerHour));
        Assert.Equal(((100 * 60) + (140 * 70)) / 240.0 * 1.609344, first.Total.SpeedKmh.Value, 9);
        Assert.Equal([360, 420], series[1].Intervals.Select(interval => interval.Total.VehPerHour));
    }

    [Fact]
    public void A_series_leaves_missing_values_missing()
    {
        var last = new CountFile(Case("ndw.csv")).Read([new(NdwMainline)], new())[0].Intervals[^1];
        Assert.Equal(new Counted(null, null, 100), last.Total);
        Assert.Equal([new Counted(1200, 0.1, 100), default], last.Lanes);
    }

    [Theory]
    [InlineData("ndw.csv", "", "\"" + NdwRamp + "\". Choose with --mainline-station and --ramp-station")]
    [InlineData("ndw.csv", "mainline-station=RWS01_MAIN_0991hrr0100r", "Did you mean " + NdwMainline)]
    [InlineData("wide.csv", "", "Name its column with --mainline-station")]
    [InlineData("wide.csv", "mainline-station=MQ 13", "The columns are Datum, Ende, \"MQ 11\"")]
    [InlineData("long.csv", "", "time=NAME")]
    [InlineData("long.csv", "Demand.Counts.Columns=time=whenever", "line 1 has when, where")]
    [InlineData("long.csv", "Demand.Counts.Columns=tme=when", "Did you mean time?")]
    [InlineData("pems.csv", "day=2025-04-03", "The file has 2025-03-04 to 2025-03-04")]
    [InlineData("pems.csv", "day=03/04/2025", "like 2025-03-31")]
    [InlineData("pems.csv", "hours=morning", "like 06:00-09:30")]
    [InlineData("pems.csv", "hours=9-10", "no row in the chosen hours")]
    [InlineData("pems.csv", "Demand.Counts.Unit=tonnes", "veh/interval")]
    [InlineData("interval-labels.csv", "day=2025-03-04", "has no date")]
    public void A_choice_that_is_lacking_or_wrong_is_refused_with_its_mend(string file, string setting, string mend) =>
        Assert.Contains(mend, Refusal(() => Load(Case(file), setting.Length == 0 ? [] : [setting])));
}
