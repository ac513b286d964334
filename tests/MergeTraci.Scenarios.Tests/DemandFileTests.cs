using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class DemandFileTests : IDisposable
{
    private const string Clean = "time,mainline,ramp,cav\n0,1500,300.5,0.5\n900,1800,400,0.701\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("time,mainline,ramp,cav\nmin,veh/h,veh/h,%\n0,1500,300.5,50\n15,1800,400,70.1")]
    [InlineData("Counts, A9 \"north\n\nTIME;Mainline;Ramp;CAV\r\n0;1.500;300,5;50%\r\n;;;\r\n900;1.800;400;70,1 %\r\n")]
    [InlineData("sep=\t\n\tramp\tcav (%)\tnote\ttime (min)\tmainline [veh/h/lane]\n\t300.5\t50\tdry\t10\t1 500\n\t400\t70.1\t\t25\t1'800")]
    [InlineData("\"time\",\"mainline\",\"ramp\",\"cav\"\n07:00,\"1,500\",300.5,.5\n7:15:00 AM,\"1,800\",400,0.701")]
    [InlineData("time mainline  ramp cav\n23:50 1500 300.5 0.5\n# midnight\n00:05 1800 400 0.701")]
    [InlineData("timestamp,mainline,ramp,cav\n2025-03-30T01:50:00+01:00,1500,300.5,0.5\n2025-03-30T03:05:00+02:00,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n01/02/2025 11:50 PM,1500,300.5,0.5\n01/03/2025 12:05 AM,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n31.12.24 23:45,1500,300.5,0.5\n1.1.25,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n3-Mar-2025 07:00,1500,300.5,0.5\n\"March 3, 2025 07:15\",1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n1743400800,1.5E+03,300.5,0.5\n1743401700,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n0.2917,1500,300.5,0.5\n0.3021,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n45747.29166667,1500,300.5,0.5\n45747.3021,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n1743400800000,1500,300.5,0.5\n1743401700000,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n202503310745,1500,300.5,0.5\n202503310800,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n745,1500,300.5,0.5\n0800,1800,400,0.701")]
    [InlineData("time;mainline;ramp;cav\n07.45;1500;300,5;0,5\n08.00;1800;400;0,701")]
    [InlineData("time,mainline,ramp,cav\n2345-0000,1500,300.5,0.5\n0000-0015,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n11:45 - 12:00 PM,1500,300.5,0.5\n12:00 - 12:15 PM,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n2025-03-31 07:00-07:14,1500,300.5,0.5\n2025-03-31 07:15-07:29,1800,400,0.701")]
    [InlineData("time,mainline,ramp,cav\n2025-03-31 07:00-05:00,1500,300.5,0.5\n2025-03-31 07:15-05:00,1800,400,0.701")]
    [InlineData("date,time,mainline,ramp,cav\n1/1/2025,0:00,1800,400,0.701\n12/31/2024,23:45,1500,300.5,0.5")]
    [InlineData("id,day,time,mainline,ramp,cav,speed\n1,Mon,0,1500,300.5,0.5,fast\n2,Mon,900,1800,400,0.701,slow")]
    [InlineData("Counts every 15 minutes, in veh/h\ntime,mainline,ramp,cav\n0,1500,300.5,0.5\n900,1800,400,0.701\nTotal,3300,700.5,\nSource: a survey")]
    [InlineData("time,mainline,ramp,cav\ns,veh/15 min,veh/15 min,\n0,375,75.125,0.5\n900,450,100,0.701")]
    [InlineData("time,mainline,ramp,cav\n0,1500,300.5,0.5\n900,1800,400,0.701\n,3300,700.5,")]
    public void Any_way_of_saving_gives_the_same_demand(string text)
    {
        var demand = Read(text).Demand;
        Assert.Equal([new(0, 1500, 300.5, 0.5), new DemandLevel(900, 1800, 400, 0.701)], demand.Profile);
        Assert.Equal(1800, demand.DurationSeconds);
    }

    [Theory]
    [InlineData("time;mainline;ramp\n0;1.500;300", "may mean 1500 or 1.5")]
    [InlineData("time,mainline,ramp\n0,1500,300,5", "more cells")]
    [InlineData("time,mainline,ramp\n0,1500,", "line 2, column ramp")]
    [InlineData("time,mainline,ramp\n\n0,1500,n/a", "line 3, column ramp")]
    [InlineData("time,mainline,ramp\n0,5400,300", "one lane")]
    [InlineData("time,mainline,ramp\n0,-5,300", "below 0")]
    [InlineData("time,mainline,ramp,cav\n0,1500,300,70", "write 0.7")]
    [InlineData("time,mainline,ramp,cav %\n0,1500,300,0.7", "per cent")]
    [InlineData("time,mainline,ramp,share of CAVs\n0,1500,300,0.7", "Name it cav")]
    [InlineData("time,mainline (tonnes),ramp\n0,400,80", "veh/h")]
    [InlineData("time,mainline,ramp,ramp\n0,1500,300,1", "Keep one")]
    [InlineData("time,mainline,ramp\n60,1500,300\n60,1500,300", "not later")]
    [InlineData("time,mainline,ramp\n08:00,1500,300\n07:00,1500,300", "not later")]
    [InlineData("time,mainline,ramp\n7.25,1500,300\n7.5,1500,300", "spreadsheet's days")]
    [InlineData("time,mainline,ramp\n07:00,1500,300\n900,1500,300", "line 3, column time")]
    [InlineData("time,mainline,ramp\n01/02/2025 07:00,1500,300\n01/11/2025 06:00,1500,300", "day or the month")]
    [InlineData("time,mainline,ramp\n2025-02-30 07:00,1500,300", "no date")]
    [InlineData("time,mainline,ramp\n0,\"1500,300\n60,1500,300\n", "quote")]
    [InlineData("time,mainline,ramp\n#REF!,1500,300\n60,1500,300", "line 2, column time")]
    [InlineData("time,mainline,ramp\n0,1500,300\n,1500,300\n120,1500,300", "line 3, column time is empty")]
    [InlineData("0,1500,300", "no header")]
    [InlineData("time,mainline,ramp\n", "no rows")]
    [InlineData("PK\u0003\u0004", "workbook")]
    public void What_is_wrong_or_ambiguous_is_refused_with_its_cause(string text, string cause)
    {
        var message = Assert.Throws<InputException>(() => Read(text)).Message;
        Assert.Contains("demand.csv", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Too_many_rows_are_refused() => Assert.Contains(
        "limit of 200000",
        Assert.Throws<InputException>(() => Read("time,mainline,ramp\n" + string.Concat(Enumerable.Repeat("0,1,1\n", InputLimits.DemandRows + 1)))).Message);

    [Fact]
    public void A_flag_replaces_its_column_and_a_given_duration_stays()
    {
        var demand = Read(Clean, "duration=60", "cav=0.9").Demand;
        Assert.Equal([new(0, 1500, 300.5, 0.9), new DemandLevel(900, 1800, 400, 0.9)], demand.Profile);
        Assert.Equal(60, demand.DurationSeconds);
    }

    [Fact]
    public void A_scenario_finds_its_demand_beside_it_and_lends_it_its_share()
    {
        File.WriteAllText(_folder["counts.csv"], "time,mainline,ramp,cav\n0,\"1,000\",100,\n");
        File.WriteAllText(_folder["mine.json"], """{ "Demand": { "Profile": ".\\counts.csv", "CavShare": 0.2, "RampVehPerHour": 700 } }""");
        Assert.Equal([new DemandLevel(0, 1000, 100, 0.2)], Scenario.Load(_folder["mine.json"]).Demand.Profile);
    }

    private Scenario Read(string text, params string[] before)
    {
        File.WriteAllText(_folder["demand.csv"], text);
        return new Scenario().With([.. before, "demand=" + _folder["demand.csv"]]);
    }
}
