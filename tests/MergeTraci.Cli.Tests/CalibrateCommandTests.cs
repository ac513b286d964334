using System.Text.RegularExpressions;

namespace MergeTraci.Cli.Tests;

public sealed class CalibrateCommandTests : IDisposable
{
    private const string Calibrate = "calibrate --counts counts.csv --mainline-station A --ramp-station R --trials 5 --no-sumo --out out --set Site.UpstreamMetres=400";

    private readonly Tool _tool = new();

    public CalibrateCommandTests() => File.WriteAllLines(_tool["counts.csv"], (
        from day in (int[])[3, 4]
        from minute in (int[])[0, 15]
        from row in (string[])["A,1,150,98", "A,2,100,102", "R,1,50,", "B,1,170,97", "B,2,130,101", "C,1,400,97", "C,2,130,101"]
        select $"2025-03-0{day} 07:{minute:00},{row}").Prepend("time,station,lane,count,speed_kmh"));

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void A_result_is_stored_and_drawn_later_and_its_scenario_runs()
    {
        var outcome = _tool.Run($"{Calibrate} --downstream-station B --no-report --decimal-comma --json").Expect(0, "No fitted day has a queue");
        Assert.Equal(outcome.Output, File.ReadAllText(_tool["out/calibration.json"]));
        Assert.Equal(2, outcome.Json.GetProperty("lanes").GetInt32());
        Assert.Equal(1000, outcome.Json.GetProperty("days")[0].GetProperty("demandVehPerHour")[0].GetDouble());
        Assert.Matches("^\"2025-03-03\";false;[a-z-]+;[0-9]+;station A;25200;[0-9,]+;[0-9,]+;1000;99,6", File.ReadAllLines(_tool["out/calibration-slots.csv"])[1]);

        _tool.Run("report out").Expect(0);
        Assert.Contains("The data do not determine Drivers.Human.HeadwaySeconds", File.ReadAllText(_tool["out/report.html"]));
        Assert.True(File.Exists(_tool["out/figures/day-2.svg"]));
        _tool.Run("run out/scenario.json --no-report").Expect(0);
    }

    [Fact]
    public void The_log_that_is_named_after_a_lost_SUMO_is_there()
    {
        var programs = Path.GetDirectoryName(Needs.Sumo());
        var sumo = _tool.Script("sumo", """
            [ "$1" = --version ] && exec echo 'Eclipse SUMO sumo Version 1.20.0'
            echo last words
            exit 9
            """);
        _tool.Script("netconvert", $"exec '{programs}/netconvert' \"$@\"");
        _tool.Variables["TMPDIR"] = Directory.CreateDirectory(_tool["tmp"]).FullName;
        var held = ((string[])["Site.MainlineSpeedKmh=100", "Drivers.Human.HeadwaySeconds=1.4", "Drivers.Human.AccelerationMps2=1", "Drivers.Human.Assertiveness=5"])
            .Select(setting => "--set " + setting);

        var outcome = _tool.Run($"{Calibrate.Replace(" --no-sumo", "")} --no-report {string.Join(' ', held)} --set", $"Engine.SumoPath={sumo}").Expect(0, "SUMO failed");
        var log = Regex.Match(outcome.Errors, @"Its log is (.*\.log)").Groups[1].Value;
        Assert.Contains("last words", File.ReadAllText(log));
    }

    [Fact]
    public void Stations_whose_counts_do_not_add_up_are_refused() =>
        Assert.Empty(_tool.Run($"{Calibrate} --downstream-station C").Expect(2, "Check the stations and their units").Output);
}
