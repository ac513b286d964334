using System.Globalization;
using MergeTraci.Studies;
using MergeTraci.Studies.Counts;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The sentences and tables of a calibration, the same on its page and on the console.</summary>
internal static class CalibrationText
{
    public static string NameOf(CalibrationModel model) => model switch
    {
        CalibrationModel.Unfitted => "Unfitted",
        CalibrationModel.Fitted => "Fitted",
        CalibrationModel.FittedOnCounts => "Fitted, counts as demand",
        _ => "Fitted, on SUMO",
    };

    public static string SideOf(int? station) => station switch
    {
        null => "All",
        0 => "Before the merge",
        _ => "After the merge",
    };

    public static string UseOf(bool isJudged) => isJudged ? "judged" : "fitted";

    public static List<string> Headlines(CalibrationResult result)
    {
        var lines = new List<string>();
        var judged = result.Days.Count(day => day.IsJudged);
        if (result.ScoreOf(CalibrationModel.Fitted) is { } fitted && result.ScoreOf(CalibrationModel.Unfitted) is { } unfitted)
        {
            lines.Add((judged > 0 ? $"On {Spelling.Count(judged, "day")} that the fit did not see" : "On the day of the fit itself")
                + $", GEH is under 5 in {Number(fitted.GehUnder5Percent, "0")}% of the 15-minute flows (unfitted: {Number(unfitted.GehUnder5Percent, "0")}%), "
                + $"and the speed error is {Number(fitted.SpeedErrorKmh, "0.0")} km/h (unfitted: {Number(unfitted.SpeedErrorKmh, "0.0")}).");
        }

        if (result.QueueDelayMinutes > 0 && result.ScoreOf(CalibrationModel.FittedOnCounts) is { } plain)
        {
            lines.Add($"A day's measured times in a queue shape its demand. With the bare counts as demand, the figures are {Both(plain)}.");
        }

        if (result.ScoreOf(CalibrationModel.FittedOnSumo) is { } sumo)
        {
            lines.Add($"On SUMO the fitted scenario has {Both(sumo)}.");
        }

        var open = result.Parameters.Where(parameter => !parameter.IsDetermined).Select(parameter => parameter.Option).ToList();
        lines.Add(result.Parameters.Count == 0 ? "Every parameter was held, so nothing was fitted."
            : open.Count == 0 ? "The data determine every fitted parameter."
            : $"The data do not determine {Spelling.List(open)}.");
        return lines;

        static string Both(CalibrationScore score) => $"{Number(score.GehUnder5Percent, "0")}% and {Number(score.SpeedErrorKmh, "0.0")} km/h";
    }

    public static PlainTable Parameters(CalibrationResult result) => new()
    {
        Title = "Parameters",
        Caption = "Each was moved a step both ways, alone and with the others making up for it. It is determined if that always fits worse than the seeds explain. "
            + "The range is that of the tried sets that fit about as well, and no confidence interval.",
        Headers = ["Option", "Unfitted", "Fitted", "Fits about as well", "Determined"],
        Rows = [.. result.Parameters.Select(parameter => (string[])
        [
            parameter.Option,
            Number(parameter.Unfitted, "0.###"),
            Number(parameter.Fitted, "0.###"),
            Invariant($"{parameter.Low:0.##} to {parameter.High:0.##}"),
            parameter.IsDetermined ? "yes" : parameter.IsAtBound ? "no, at its bound" : "no",
        ])],
    };

    public static PlainTable Scores(CalibrationResult result, bool byStation) => new()
    {
        Title = byStation ? "Agreement at each station" : "Agreement",
        Caption = byStation ? null : Invariant(
            $"GEH is of 15-minute flows over all lanes, as hourly rates. The speed error is the root mean square over the same periods. A day has {Calibration.Repeats} runs with seeds that the fit did not use, or one on SUMO, and each is compared by itself."),
        Headers = [byStation ? "Days and station" : "Days", "Scenario", "Flows", "GEH under 5 (%)", "Mean GEH", "Speed error (km/h)"],
        Rows = [.. result.Scores.Where(score => score.Station is not null == byStation).Select(score => (string[])
        [
            UseOf(score.IsJudged) + (byStation ? $", {SideOf(score.Station).ToLowerInvariant()}" : ""),
            NameOf(score.Model),
            Number(score.Flows, "0"),
            Number(score.GehUnder5Percent, "0.0"),
            Number(score.MeanGeh, "0.0"),
            Number(score.SpeedErrorKmh, "0.0"),
        ])],
    };

    public static PlainTable Days(CalibrationResult result) => new()
    {
        Title = "Breakdown and discharge",
        Caption = $"The breakdown is when a queue first reaches the station before the merge, in each run. The discharge is the flow {SideOf(result.Stations.Count - 1).ToLowerInvariant()} while one stands there, as a mean over the runs that have it.",
        Headers = ["Day", "Scenario", "Breakdown", "Discharge (veh/h a lane)", "Against measured (%)"],
        Rows = [.. result.Days.OrderBy(day => !day.IsJudged).SelectMany(day => day.Runs
            .Where(run => run.Model != CalibrationModel.FittedOnCounts)
            .GroupBy(run => run.Model, run => run.Trace)
            .Select(runs => Row(day, NameOf(runs.Key), [.. runs]))
            .Prepend(Row(day, null, [day.Measured])))],
    };

    private static string[] Row(CalibratedDay day, string? model, List<DayTrace> traces)
    {
        var discharge = traces.Average(trace => trace.DischargeVehPerHour);
        return
        [
            model is null ? $"{day.Name}, {UseOf(day.IsJudged)}" : "",
            model ?? "Measured",
            string.Join(", ", traces.Select(trace => trace.BreakdownSeconds is { } seconds ? TimeText.Clock(day.StartSeconds + seconds) : "none")),
            Number(discharge, "0"),
            model is null ? "" : Number(100 * ((discharge / day.Measured.DischargeVehPerHour) - 1), "+0.0;−0.0;0.0"),
        ];
    }

    private static string Number(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "–";
}
