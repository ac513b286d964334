using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>The names in a run's folder, and how to read them back.</summary>
internal static class RunFiles
{
    public const string Summary = "summary.json";
    public const string Scenario = "scenario.json";
    public const string Cycles = "cycles.csv";
    public const string Recording = Recordings.Recording.FileName;
    public const string Sumo = "sumo";
    public const string ControllerLog = "controller.log";
    public const string Report = "report.html";
    public const string Figures = "figures";
    public const string Merges = "merges";

    /// <summary>Where a merge's cycles, recording and log are. The first merge's are in the run's own folder, and the second's in merges/2.</summary>
    public static string FolderOf(string runFolder, int merge) => merge == 0 ? runFolder : Path.Combine(runFolder, Merges, FormattableString.Invariant($"{merge + 1}"));

    /// <exception cref="InputException">It is missing, damaged, or of a later format.</exception>
    public static RunSummary ReadSummary(string runFolder) => ResultJson.Read<RunSummary>(Path.Combine(runFolder, Summary));

    /// <summary>The scenario as it was run. It is not checked: its controller may be a library user's own, and its network may be gone.</summary>
    /// <inheritdoc cref="ReadSummary"/>
    public static Scenario ReadScenario(string runFolder)
    {
        var path = Path.Combine(runFolder, Scenario);
        var json = JsonFile.Read(path);
        return JsonFile.Within(path, () =>
        {
            var scenario = new Scenario();
            foreach (var (option, value) in Setting.Leaves(JsonFile.Members(json, "A scenario")))
            {
                option.Set(scenario, OptionJson.Read(option, value));
            }

            return scenario;
        });
    }
}
