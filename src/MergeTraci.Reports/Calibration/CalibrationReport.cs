using MergeTraci.Studies;
using MergeTraci.Studies.Counts;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The report of a calibration.</summary>
internal static class CalibrationReport
{
    private const int MostFigures = 12;

    public static Page Of(CalibrationResult result)
    {
        Exhibit[] exhibits =
        [
            CalibrationText.Scores(result, byStation: false),
            CalibrationText.Parameters(result),
            .. result.Days.Index().OrderBy(day => !day.Item.IsJudged).Take(MostFigures).Select(day => CalibrationCharts.Day(result, day.Item, day.Index + 1)),
            CalibrationText.Days(result),
            CalibrationText.Scores(result, byStation: true),
        ];
        var findings = new Findings
        {
            Headlines = CalibrationText.Headlines(result),
            Warnings = result.Warnings,
            Setup = Setup(result),
            Exhibits = [.. exhibits.Where(exhibit => exhibit is not PlainTable { Rows.Count: 0 })],
            Notes = [.. Method(result), .. result.Notes],
        };
        var subtitle = Invariant($"{result.Trials} sets of parameters tried on the built-in engine");
        return new Page($"Calibration of {result.Scenario}", subtitle, findings) { Files = [CalibrationResult.FileName, .. CalibrationTables.Names, RunFiles.Scenario] };
    }

    private static IEnumerable<string> Method(CalibrationResult result)
    {
        yield return result.QueueDelayMinutes > 0
            ? Invariant($"A count from inside a queue is what got through. While the station before the merge is in one, demand is first {100 * QueueRule.Excess:0}% above the count, until {result.QueueDelayMinutes} minutes' traffic waits, and at last as far below it, so that none waits when the queue ends. ")
                + "No vehicle is added. That wait is an assumption (--queue-delay), and the ramp's counts are taken as they are."
            : "The counts are taken as demand (--queue-delay 0), although one from inside a queue is only what got through.";
        yield return "A judged day's counts before the merge and on the ramp, and its times in a queue there, set its demand, for the unfitted scenario too. Nothing else of it steers a run or the fit. "
            + "So flows agree almost by themselves in free traffic, and a queue's start and end are partly given. The rows \"counts as demand\" use none of the day's speeds.";
        yield return $"scenario.json has the fitted values and the demand of {result.ScenarioDay}. Give it to \"mergetraci run\".";
        if (result.Days.Count > MostFigures)
        {
            yield return Invariant($"Only {MostFigures} days are drawn. The tables cover all.");
        }
    }

    private static Fact[] Setup(CalibrationResult result)
    {
        string Days(bool judged) => result.Days.Where(day => day.IsJudged == judged).Select(day => day.Name).ToList() is [_, ..] names ? Spelling.Few(names, 10) : "None";
        return
        [
            new("MergeTraci", result.ProductVersion),
            new("SUMO", result.SumoVersion ?? "Not run"),
            new("Fitted on", Days(judged: false)),
            new("Judged on", Days(judged: true)),
            .. result.Stations.Select((station, i) => new Fact(CalibrationText.SideOf(i), Invariant($"{station.Name}, at {station.Metres:0} m"))),
            new("Demand", Invariant($"The mainline's counts times {result.CountFactor:0.000}, spread evenly over {Spelling.Count(result.Lanes, "lane")}")),
            new("Queue", Invariant($"Below {result.ThresholdKmh} km/h for {QueueRule.HoldSeconds / 60} minutes")),
        ];
    }
}
