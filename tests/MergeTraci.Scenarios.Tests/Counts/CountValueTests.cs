using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class CountValueTests : CountsTest
{
    [Theory]
    [InlineData("")]
    [InlineData("-1")]
    [InlineData("n/a")]
    [InlineData("#N/A")]
    [InlineData("NaN")]
    [InlineData("-")]
    [InlineData("-9999")]
    public void A_missing_value_is_filled_and_named(string mark)
    {
        var scenario = Read($"time,mainline,ramp\n07:00,1500,300\n07:15,{mark},350\n07:30,1700,400");
        Assert.Equal([1500, 1500, 1700], Mainline(scenario));
        Assert.Contains("07:15 (line 3)", Warnings(scenario));
    }

    [Theory]
    [InlineData("time,mainline,ramp\n07:00,130,30\n07:05,135,32", "counts per 5 minutes")]
    [InlineData("time,mainline,ramp\n07:00,420,90\n07:15,450,95", "counts per 15 minutes")]
    [InlineData("time,mainline,ramp\n07:00,3600,300\n07:15,3900,350", "PerLane=false")]
    [InlineData("time,mainline,ramp\n0,1500,300\n15,1600,350", "seconds were assumed")]
    [InlineData("time,flow\n07:00,3600\n07:15,3900", "No unit is stated")]
    [InlineData("time,flow\n07:00,3600\n07:15,3900", "one lane or all")]
    [InlineData("15-minute counts\ntime,mainline,ramp\n07:00,1500,300\n07:15,1600,350", "more than a road carries")]
    [InlineData("time,mainline (veh/5 min),ramp\n07:00,130,30\n07:15,135,32", "rows are 15 minutes apart")]
    [InlineData("time,flow (veh/h)\n07:00,3600\n07:15,0", "drops to 0")]
    [InlineData("time,lane 1,flow (veh/h)\n07:00,1000,4000\n07:15,1000,4000", "add up to 25%")]
    public void What_is_assumed_or_implausible_gets_a_warning(string text, string warning) => Assert.Contains(warning, Warnings(Read(text)));

    [Fact]
    public void Options_outweigh_the_header() => Assert.Equal(
        [1600, 1800],
        Mainline(Read("time,mainline (veh/h per lane),ramp\n07:00,400,30\n07:05,450,32", "Demand.Counts.Unit=veh/interval", "Demand.Counts.PerLane=false")));

    [Theory]
    [InlineData("trucks", "150")]
    [InlineData("trucks", "0.1")]
    [InlineData("trucks", "10%")]
    [InlineData("HGV (%)", "10")]
    [InlineData("mainline truck share", "0.1")]
    public void Trucks_may_be_counts_or_shares(string header, string cell) =>
        Assert.Equal(new TrafficMix([], [0.1], null), Read($"time,mainline,ramp,{header}\n0,1500,300,{cell}").Demand.Profile[0].Mix);

    [Fact]
    public void A_repeated_row_is_left_out_and_one_with_other_values_is_refused()
    {
        var text = "time,station,flow (veh/h)\n2025-03-04 07:00,A,3000\n2025-03-04 07:15,A,3300\n2025-03-04 07:00,A,";
        Assert.Contains("repeats of an earlier row: line 4", Notes(Read(text + "3000")));
        Assert.Contains("line 4, column time", Refusal(() => Read(text + "3001")));
    }

    [Fact]
    public void Lanes_beside_a_ramp_are_the_mainlines_and_a_ramp_alone_needs_a_constant_one()
    {
        Assert.Equal([1400], Mainline(Read("time,lane 1,lane 2,lane 3,ramp\n07:00,1600,1400,1200,300")));
        Assert.Contains("--mainline-station", Refusal(() => Read("time,mainlin,ramp\n07:00,1600,300")));
        Assert.Equal([900], Mainline(Read("time,ramp\n07:00,300", "mainline=900")));
    }

    [Fact]
    public void Stations_named_mainline_and_ramp_need_no_option() =>
        Assert.Equal([new DemandLevel(0, 1500, 300, 0.7)], Read("time,road,flow (veh/h per lane)\n07:00,Ramp,300\n07:00,Mainline,1500").Demand.Profile);

    [Fact]
    public void A_station_chooses_the_rows_of_both_roads()
    {
        var text = "site,time,mainline,ramp\nA,07:00,1000,100\nB,07:00,2000,200";
        Assert.Contains("--mainline-station", Refusal(() => Read(text)));
        Assert.Equal([new DemandLevel(0, 2000, 200, 0.7)], Read(text, "mainline-station=B").Demand.Profile);
    }

    [Fact]
    public void A_stored_scenario_holds_lanes_and_trucks_and_needs_no_file()
    {
        var ramp = Write("time,ramp,ramp trucks\n07:00,300,30\n07:15,300,0", "ramp.csv");
        var scenario = Load(Case("flowrouter.txt"), "mainline-station=main_0+main_1", "ramp-file=" + ramp, "Site.MainlineLanes=2");
        var stored = Scenario.Load(Write(scenario.ToJson(), "stored.json"));
        Assert.Equal(scenario.Demand.Profile, stored.Demand.Profile);
        Assert.Equal(new TrafficMix([1200, 1680], [0.2, 0], 0.1), stored.Demand.Profile[0].Mix);
        Assert.Null(stored.Demand.Counts.RampFile);
        Assert.Contains("flows for 2 lanes", Warnings(stored.With("Site.MainlineLanes=3")));
        foreach (var each in new[] { scenario, stored })
        {
            Assert.Null(each.With("mainline=1000", "Drivers.TruckShare=0").Demand.Profile[0].Mix);
        }
    }

    [Fact]
    public void A_later_change_reads_anew_unless_a_program_has_set_the_profile()
    {
        var scenario = Load(Case("total-over-lanes.csv"));
        Assert.Equal([1800, 1950], Mainline(scenario.With("Site.MainlineLanes=2")));
        Assert.Equal(900, scenario.With("hours=07:15-08:00").Demand.DurationSeconds);
        Assert.Equal(60, scenario.With("duration=60").With("hours=07:15-08:00").Demand.DurationSeconds);
        scenario.Demand.Profile = [new(0, 1, 2, 0)];
        Assert.Equal([1], Mainline(scenario.With("Site.MainlineLanes=2")));
    }
}
