namespace MergeTraci.Studies.Tests;

/// <summary>Rows, lanes and classes about which the reader must not guess in silence.</summary>
public sealed class AssumptionTests : CountsTest
{
    private const string Columns = "Demand.Counts.Columns=";

    [Fact]
    public void Two_stations_are_not_run_one_after_the_other()
    {
        Assert.Contains("\"North\", \"South\". Choose one with --mainline-station", Refusal(() => Load(Case("station-column-ignored.csv"))));
        Assert.Equal([300, 250], Ramp(Load(Case("station-column-ignored.csv"), "mainline-station=South")));
        Assert.Equal([900, 800, 1400, 1300], Mainline(Load(Case("station-column-ignored.csv"), Columns + "ignore=site")));
    }

    [Theory]
    [InlineData("time,direction,mainline\n07:00,N,900\n07:15,N,800\n07:30,S,1400", "direction=N")]
    [InlineData("time,mainline,Fahrtrichtung\n2025-03-04 07:00,900,1\n2025-03-04 07:00,900,2\n2025-03-04 07:15,800,1", "Fahrtrichtung=1")]
    [InlineData("time,mainline,run\n07:00,900,a\n07:15,800,a\n07:00,1400,b\n07:15,1300,b", "run=a")]
    [InlineData("Zst,time,mainline\n12,2025-03-04 07:00,900\n13,2025-03-04 07:00,700\n12,2025-03-04 07:15,800", "Zst=12")]
    public void A_column_that_tells_rows_apart_needs_a_choice(string text, string choice)
    {
        Assert.Contains($"Demand.Counts.Where={choice}\"", Refusal(() => Read(text)));
        Assert.Equal([900, 800], Mainline(Read(text, "Demand.Counts.Where=" + choice)));
    }

    [Theory]
    [InlineData("time,Ort,mainline,ramp\n07:00,Nord,900,1\n07:15,Nord,800,1\n07:30,Süd,1400,1", "The column Ort tells rows apart")]
    [InlineData("Zst,time,mainline,ramp\n12,07:00,900,1\n12,07:15,800,1\n13,07:30,1400,1\n13,07:45,1400,1", "The column Zst tells rows apart")]
    [InlineData("time,mainline,ramp,file\n2025-03-04 07:00,900,1,a\n2025-03-04 07:15,800,1,a\n2025-03-04 07:15,800,1,b", "though the column file differs")]
    [InlineData("time,case,mainline,ramp\n07:00,base,900,1\n07:15,future,800,1", "The column case tells rows apart")]
    [InlineData("time,mainline,ramp,lane\n07:00,900,1,1\n07:15,800,1,2", "The column lane tells rows apart")]
    [InlineData("day,time,mainline,ramp\nMon,07:00,900,1\nThu,07:15,800,1", "holds no dates")]
    [InlineData("time,cars,Krafträder,trucks\n07:00,3000,40,200", "without Krafträder")]
    [InlineData("time,cars,trucks\n07:00,3000,", "its class is not counted")]
    [InlineData("time,mainline,ramp,HGV (%)\n07:00,900,1,0.08", "less than 1% of trucks")]
    [InlineData("time,class,flow\n07:00,PV,3000\n07:00,SV,200", "It is not known what vehicles \"PV\", \"SV\" are")]
    [InlineData("time,lane 1,lane 2\n07:00,1500,1500\n07:05,1500,0", "counts 0 in 1 busy interval, from line 3")]
    [InlineData("time,flow\n07:00,0\n07:05,0", "0 in every row")]
    [InlineData("time,flow (veh/h)\n0,3000\n60,3000", "seconds were assumed")]
    [InlineData("time,mainline\n07:14,900\n07:29,800", "the last minute of its interval")]
    [InlineData("time,mainline\n01/02/2025 23:45,900\n02/02/2025 00:00,800", "with the day first")]
    [InlineData("date,hour,flow\n2025-03-04,23,900\n2025-03-04,24,800", "taken as the end of its interval")]
    public void What_may_change_the_result_is_a_warning(string text, string warning) => Assert.Contains(warning, Warnings(Read(text)));

    [Theory]
    [InlineData("id,time,mainline,ramp,note\n1,07:00,900,1,\n2,07:15,800,1,rain\n3,07:30,800,1,")]
    [InlineData("weekday,kind,time,mainline,ramp\nFri,w,2025-03-07 23:30,900,1\nFri,w,2025-03-07 23:45,900,1\nSat,s,2025-03-08 00:00,800,1")]
    [InlineData("time,occupancy,mainline,ramp,other\n07:00,8,900,1,5\n07:15,8,900,1,5\n07:30,9,800,1,6\n07:45,9,800,1,6")]
    public void Other_columns_pass_without_a_warning(string text) => Assert.Empty(Warnings(Read(text)));

    [Theory]
    [InlineData("It has \"N\", \"S\"", "dir=E")]
    [InlineData("but the columns are time, dir, mainline", "way=N")]
    [InlineData("Write it like direction=N", "N")]
    public void A_wrong_choice_of_rows_is_refused(string mend, string choice) =>
        Assert.Contains(mend, Refusal(() => Read("time,dir,mainline\n07:00,N,900\n07:00,S,800", "Demand.Counts.Where=" + choice)));

    [Theory]
    [InlineData("time,site,flow\n07:00,A,900\n07:00,B,900", "A", "a")]
    [InlineData("time,site,flow\n07:00,A,900\n07:00,B,900", "A+B", "B")]
    [InlineData("time,S1_lane1,S1_lane2\n07:00,900,900", "S1", "S1_lane2")]
    [InlineData("time,mainline,ramp\n07:00,900,300", "ramp", "")]
    public void One_station_is_not_both_mainline_and_ramp(string text, string mainline, string ramp) =>
        Assert.Contains("is both the mainline and the ramp station", Refusal(() => Read(text, "mainline-station=" + mainline, "ramp-station=" + ramp)));

    [Fact]
    public void Nor_is_one_file() => Assert.Contains("is both", Refusal(() => Load(Case("pems.csv"), "ramp-file=" + Case("pems.csv"))));

    [Fact]
    public void A_named_column_or_a_first_row_that_is_not_read_gets_a_warning()
    {
        Assert.Contains("is not read for column \"KFZ_R1\"", Warnings(Load(Case("hour-ending.csv"), "mainline-station=KFZ_R1", Columns + "trucks=Lkw_R1")));
        Assert.Equal(0.1, Load(Case("hour-ending.csv"), Columns + "mainline=KFZ_R1, trucks=Lkw_R1").Demand.Profile[0].TruckShareOn(1));
        Assert.Contains("Line 1 has numbers but no time", Warnings(Read("#REF!,900,300\n07:15,800,300", Columns + "time=1, mainline=2, ramp=3")));
    }

    [Fact]
    public void A_dead_lane_and_an_excluded_flow_get_a_warning()
    {
        Assert.Contains("The outer lane of station SITE_X counts 0 in every row", Warnings(Load(Case("dead-lane.csv"))));
        Assert.Contains("marked as faulty by NDW: line 3", Warnings(Load(Case("ndw-excluded-flow.csv"))));
        Assert.Contains("marked as faulty by NDW: line 3", Warnings(Read(File.ReadAllText(Case("ndw-excluded-flow.csv")).Replace(",i\n", ",\"cat,i\"\n"))));
    }

    [Fact]
    public void An_open_shoulder_is_the_outer_lane_and_lanes_can_be_chosen()
    {
        double[] Lanes(params string[] settings) => Load(Case("shoulder-lane.csv"), settings).Demand.Profile[0].Mix.LaneVehPerHour;
        Assert.Equal([1060, 1760, 1860], Lanes());
        Assert.Equal([1760, 1860, 1060], Lanes("Demand.Counts.Lanes=2+lane1+hardshoulder"));
        Assert.Equal([1760, 1860], Lanes("Demand.Counts.Lanes=2, 1", "Site.MainlineLanes=2"));
        Assert.Contains("has the lanes \"lane1\", \"lane2\", \"Hardshoulder\"", Refusal(() => Lanes("Demand.Counts.Lanes=3")));

        var closed = Read("time,lane,flow_vph\n07:00,1,1500\n07:00,shoulder,12");
        Assert.Equal([1500], Mainline(closed));
        Assert.Contains("To keep it, list the lanes", Warnings(closed));
    }

    [Theory]
    [InlineData("light-trucks.csv", "", 0.0476)]
    [InlineData("light-trucks.csv", "light truck+Heavy truck", 0.2857)]
    [InlineData("fhwa-classes.csv", "", 0.0909)]
    [InlineData("fhwa-classes.csv", "5-13", 0.0909)]
    public void Only_heavy_classes_are_trucks(string file, string trucks, double share)
    {
        var scenario = Load(Case(file), "Demand.Counts.TruckClasses=" + trucks);
        Assert.Equal(share, scenario.Demand.Profile[0].TruckShareOn(1));
        Assert.Equal(file.StartsWith('f') && trucks.Length == 0, Warnings(scenario).Contains("Counted as trucks: \"9\". As cars: \"2\"", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("time,cars,vans,light trucks,heavy trucks\n07:00,2000,500,200,300", "")]
    [InlineData("time,a,b,c,d\n07:00,2000,700,200,100", "cars=a, cars=b, trucks=c, trucks=d")]
    [InlineData("time,class,flow\n07:00,8-20 ft,2700\n07:00,over 20 ft,300", "")]
    public void No_class_is_dropped(string text, string names)
    {
        var level = Read(text, Columns + names).Demand.Profile[0];
        Assert.Equal(1000, level.MainlineVehPerHour);
        Assert.Equal(0.1, level.TruckShareOn(1));
    }
}
