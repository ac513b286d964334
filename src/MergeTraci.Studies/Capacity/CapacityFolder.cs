using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>The folder of a study of capacity: its result, and the scenario that repeats its first run.</summary>
internal static class CapacityFolder
{
    private const string Kind = "capacity";

    /// <summary>Makes sure, before any run, that the result will overwrite nothing of the user's and mix with no other.</summary>
    public static void Claim(string folder)
    {
        if (Array.Find([RunFiles.Summary, StudyResult.FileName], name => File.Exists(Path.Combine(folder, name))) is { } other)
        {
            throw new InputException($"{folder} holds the results of another command ({other}). Choose another --out folder.");
        }

        OutputFolder.Claim(folder, Kind, CapacityResult.FileName, RunFiles.Scenario, RunFiles.Report, RunFiles.Figures);
    }

    /// <summary>Replaces an earlier result. Its report goes with it, since that would no longer show these numbers.</summary>
    public static void Write(string folder, CapacityStudy study, CapacityResult result, CancellationToken cancellation)
    {
        var scenario = new PreparedRun(result.Demand.ApplyTo(study.Scenario, study.Seeds[0])).Scenario;
        using var update = new FolderUpdate(folder, cancellation);
        update.Write(RunFiles.Scenario, scenario.ToJson());
        update.Write(CapacityResult.FileName, ResultJson.Write(result));
        update.RemoveReport();
        update.Commit();
    }

    /// <exception cref="InputException">It is missing, damaged, or of a later format.</exception>
    public static CapacityResult Read(string folder)
    {
        var path = Path.Combine(folder, CapacityResult.FileName);
        var result = ResultJson.Read<CapacityResult>(path, ResultJson.Strict);
        return result.SpeedMap is { } map && (map.SpeedsKmh.Length != map.Metres.Length || map.SpeedsKmh.Any(row => row?.Length != map.Seconds.Length))
            ? throw new InputException($"{path} is damaged: its speedMap lacks a speed for each place and time. Run capacity again.")
            : result;
    }
}
