using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class CalibrationTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Known_drivers_are_found_again_whatever_the_jobs_and_the_judged_day()
    {
        var field = SimulatedCounts.Field(lanes: 2).With("engine=builtin", "Site.UpstreamMetres=600", "Site.FeederMetres=0", "Engine.StepSeconds=0.5");
        field = field.With(Parameter.All.Skip(1).Select(held => $"{held.Option.Path}={OptionText.Format(held.Option.Get(field))}"));
        var request = SimulatedCounts.Write(_folder["counts.csv"], field.With("Drivers.Human.HeadwaySeconds=1.75"), slots: 15, 1600, 1650) with { Trials = 15, ConfirmsOnSumo = false };
        (CalibrationResult Result, Scenario Fitted) Calibrate(int jobs) => new Calibration(new CalibrationPlan(field, request), jobs, (_, _, _) => { }, CancellationToken.None).Run();

        var (result, fitted) = Calibrate(jobs: 2);
        var headway = Assert.Single(result.Parameters);
        Assert.InRange(headway.Fitted, 1.65, 1.85);
        Assert.True(headway.IsDetermined);
        Assert.True(result.ScoreOf(CalibrationModel.Fitted).SpeedErrorKmh < result.ScoreOf(CalibrationModel.Unfitted).SpeedErrorKmh);

        File.WriteAllText(_folder["fitted.json"], fitted.ToJson());
        var again = StationRun.Of(Scenario.Load(_folder["fitted.json"]), [request.MainlineMetres.Value], result.SlotSeconds, CancellationToken.None);
        Assert.Equal(result.Days[1].Runs.First(run => run.Model == CalibrationModel.Fitted).Trace.Stations[0].SpeedKmh, again.Stations[0].SpeedKmh);

        // Other readings on the judged day leave the fit alone, and those after the merge leave even that day's runs alone.
        File.WriteAllLines(request.CountsFile, File.ReadAllLines(request.CountsFile)
            .Select(line => line.Split(',') is ["2025-03-04", var time, "after", ..] ? $"2025-03-04,{time},after,2000,33" : line));
        var other = Calibrate(jobs: 1).Result;
        Assert.Equal(result.Parameters, other.Parameters);
        Assert.Equal(ResultJson.Write(result.Days[1].Runs), ResultJson.Write(other.Days[1].Runs));
        Assert.NotEqual(result.ScoreOf(CalibrationModel.Fitted), other.ScoreOf(CalibrationModel.Fitted));
    }

    [Theory]
    [InlineData("90", "2025-03-09", -100, "the usable days are 2025-03-03")]
    [InlineData("90", "2025-03-03", -100, "Leave at least one to fit on")]
    [InlineData("90", "Monday", -100, "--judge cannot read")]
    [InlineData("90", "2025-03-03", 100, "--mainline-at must be from")]
    [InlineData("", "2025-03-03", -100, "has no speeds")]
    public void Bad_input_is_refused_with_the_mend(string speed, string judged, double metres, string hint)
    {
        var rows = from time in (string[])["07:00", "07:15"]
                   from row in (string[])[$"before,500,{speed}", "on,100,"]
                   select $"2025-03-03 {time},{row}";
        File.WriteAllLines(_folder["counts.csv"], rows.Prepend("time,station,count,speed_kmh"));
        var request = new CalibrationRequest(_folder["counts.csv"]) { JudgedDays = judged, MainlineMetres = metres, ConfirmsOnSumo = false };
        Assert.Contains(hint, Assert.Throws<InputException>(() => new CalibrationPlan(SimulatedCounts.Field(lanes: 2), request)).Message);
    }

    [Fact]
    public void Speeds_without_a_unit_get_a_warning_that_names_mph()
    {
        var request = new CalibrationRequest(Repository.PathOf("tests/Cases/counts/speeds-in-mph.csv")) { ConfirmsOnSumo = false };
        CalibrationPlan Plan(params string[] settings) => new(Scenario.Load("field").With(["mainline-station=m", "ramp-station=r", .. settings]), request);

        Assert.Contains(Plan().Remarks.Warnings, warning => warning.Contains("If they are mph, the fit is wrong: add --set \"Demand.Counts.Columns=speed=speed (mph)\"", StringComparison.Ordinal));
        var mended = Plan("Demand.Counts.Columns=speed=speed (mph)");
        Assert.DoesNotContain(mended.Remarks.Warnings, warning => warning.Contains("are mph", StringComparison.Ordinal));
        Assert.Equal(99.8, mended.Days[0].Stations[0].SpeedKmh[0].Value, 1);
        Assert.Contains("is both the ramp and the mainline station", Assert.Throws<InputException>(() => Plan("ramp-station=M")).Message);
    }

    [Fact]
    public void The_search_tries_no_time_gap_below_the_step()
    {
        var request = new CalibrationRequest(Repository.PathOf("tests/Cases/counts/speeds-in-mph.csv")) { ConfirmsOnSumo = false };
        var plan = new CalibrationPlan(Scenario.Load("field").With("mainline-station=m", "ramp-station=r", "Engine.StepSeconds=1"), request);
        var lowest = plan.With(plan.Parameters.Select(parameter => parameter.Moved(parameter.In(plan.Scenario).Value, steps: -100)));
        Assert.Equal(1, lowest.With().Drivers.Human.HeadwaySeconds);
    }

    [Fact]
    public void A_calibration_of_version_1_loads()
    {
        var result = CalibrationFolder.Read(CompatibilityTests.Samples);
        Assert.Equal(["2025-03-03", "2025-03-04"], result.Days.Select(day => day.Name));
        Assert.Equal(12, result.ScoreOf(CalibrationModel.Fitted).Flows);
    }
}
