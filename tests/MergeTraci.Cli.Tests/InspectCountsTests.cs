namespace MergeTraci.Cli.Tests;

public sealed class InspectCountsTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void The_text_fits_100_columns_and_its_command_runs_whatever_the_names()
    {
        const string Station = "-A9 'north' $HOME `id` [b]";
        var file = $"it's {new string('x', 110)}.csv";
        File.WriteAllLines(_tool[file], (
            from day in (int[])[3, 4]
            from minute in (int[])[0, 1]
            from row in (string[])[$"{Station},1,25", $"{Station},2,20", "B,1,5"]
            select $"2025-03-0{day} 07:0{minute},{row}").Prepend("time,station,lane,count"));

        var lines = _tool.Run("inspect --ramp-station B --set Demand.Counts.Unit=veh/interval", file).Expect(0).Output.TrimEnd().Split('\n');
        Assert.Contains("Days: 2025-03-03, 2025-03-04", lines.Select(line => line.TrimEnd()));
        Assert.Contains(lines, line => line.Contains("2025-03-03 07:00", StringComparison.Ordinal) && line.Contains("1200 1500", StringComparison.Ordinal));

        var command = string.Join('\n', lines.SkipWhile(line => line != "To run it:").Skip(1));
        var script = _tool.Script("pasted", $"mergetraci() {{ '{Tool.Program}' \"$@\"; }}\n{command} --engine builtin --no-report --json");
        var notes = Tool.Finish(_tool.StartProgram(script)).Expect(0).Json.GetProperty("notes");
        Assert.Contains($"station {Station}: 4 rows in intervals of 60 s, 2025-03-03 07:00 to 2025-03-03 07:02", notes[0].GetString());
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 100));
    }

    [Fact]
    public void Json_gives_roles_stations_unit_and_rows_also_for_sumos_xml()
    {
        var found = _tool.Run("inspect --json --ramp-station on_0", Repository.PathOf("tests/Cases/counts/sumo-loops.xml")).Expect(0).Json;
        Assert.Equal(
            ["time", "end", "station", "not used", "flow", "not used", "speed (m/s)"],
            found.GetProperty("columns").EnumerateArray().Take(7).Select(column => column.GetProperty("role").GetString()));
        Assert.Equal(["m_0", "on_0"], found.GetProperty("stations").EnumerateArray().Select(station => station.GetString()));
        Assert.Equal("veh/h", found.GetProperty("roads")[0].GetProperty("unit").GetString());
        Assert.Equal(360, found.GetProperty("roads")[1].GetProperty("firstRows")[0].GetProperty("vehPerHour").GetDouble());
        Assert.EndsWith("--ramp-station on_0 --controller none", found.GetProperty("command").GetString());
    }

    [Fact]
    public void A_wide_tables_columns_are_its_stations()
    {
        var found = _tool.Run("inspect --json --ramp-station", "Zufahrt Nord", Repository.PathOf("tests/Cases/counts/wide.csv")).Expect(0).Json;
        Assert.Equal(["MQ 11", "MQ 12", "Zufahrt Nord"], found.GetProperty("stations").EnumerateArray().Select(station => station.GetString()));
        Assert.Contains("--mainline-station", found.GetProperty("refusal").GetString());
        Assert.Equal("mainline flow", found.GetProperty("columns")[2].GetProperty("role").GetString());
    }

    [Fact]
    public void A_file_that_cannot_be_read_yet_shows_its_numbered_columns()
    {
        var outcome = _tool.Run("inspect --json", Repository.PathOf("tests/Cases/counts/d99_text_station_5min_2025_03_04.txt")).Expect(2, "Name the columns by their numbers");
        Assert.Equal("350", outcome.Json.GetProperty("columns")[9].GetProperty("firstCells")[0].GetString());
    }
}
