using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>The folder of a calibration: its result and the fitted scenario.</summary>
internal static class CalibrationFolder
{
    private const string Kind = "calibration";

    /// <summary>Makes sure, before any run, that the result will overwrite nothing of the user's and mix with no other.</summary>
    public static void Claim(string folder)
    {
        if (Array.Find([RunFiles.Summary, StudyResult.FileName, CapacityResult.FileName], name => File.Exists(Path.Combine(folder, name))) is { } other)
        {
            throw new InputException($"{folder} holds the results of another command ({other}). Choose another --out folder.");
        }

        OutputFolder.Claim(folder, Kind, CalibrationResult.FileName, RunFiles.Scenario, RunFiles.Report, RunFiles.Figures);
    }

    /// <summary>Replaces an earlier result. Its report goes with it, since that would no longer show these numbers.</summary>
    public static void Write(string folder, CalibrationResult result, Scenario fitted, CancellationToken cancellation)
    {
        using var update = new FolderUpdate(folder, cancellation);
        update.Write(RunFiles.Scenario, fitted.ToJson());
        update.Write(CalibrationResult.FileName, ResultJson.Write(result));
        update.RemoveReport();
        update.Commit();
    }

    /// <exception cref="InputException">It is missing, damaged, or of a later format.</exception>
    public static CalibrationResult Read(string folder)
    {
        var path = Path.Combine(folder, CalibrationResult.FileName);
        var result = ResultJson.Read<CalibrationResult>(path, ResultJson.Strict);
        bool IsWhole(DayTrace trace, int slots) =>
            trace.Stations.Count == result.Stations.Count && trace.Stations.All(station => station?.FlowVehPerHour.Length == slots && station.SpeedKmh.Length == slots);

        var isWhole = result is { Stations.Count: 1 or 2, Days.Count: > 0, SlotSeconds: >= 1 and <= Agreement.PeriodSeconds }
            && result.Days.All(day => day is not null && day.Runs.Select(run => run.Trace).Append(day.Measured).All(trace => IsWhole(trace, day.DemandVehPerHour.Length)));
        return isWhole ? result : throw new InputException($"{path} is damaged: it lacks a flow and a speed for each station and slot. Run calibrate again.");
    }
}
