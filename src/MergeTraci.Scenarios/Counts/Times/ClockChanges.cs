using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>Finds the hour that a local clock skips or repeats, on a Sunday night in spring or autumn.</summary>
internal static class ClockChanges
{
    private const double Hour = Units.SecondsPerHour;

    /// <summary>The rows, each with how far its clock has been put forward.</summary>
    public static List<TimedRow> Undo(List<TimedRow> rows, double intervalSeconds, Remarks remarks)
    {
        if (!(intervalSeconds <= Hour))
        {
            return rows;
        }

        List<double> clocks = [.. rows.Select(row => row.Clock).Distinct().Order()];
        var skipped = clocks.Zip(clocks.Skip(1))
            .Where(pair => pair.Second - pair.First == Hour + intervalSeconds && pair.Second % Hour == 0 && MayChange(pair.Second - Hour, north: 3, south: 10))
            .Select(pair => pair.Second - Hour)
            .ToList();
        var repeated = rows.Where(row => MayChange(row.Clock, north: 10, south: 4) || MayChange(row.Clock, north: 11, south: 4))
            .GroupBy(row => Math.Floor(row.Clock / Hour) * Hour)
            .Where(hour => hour.CountBy(row => (row.Stream, row.Clock)).All(same => same.Value == 2) && !IsTwice(rows, hour.Key - intervalSeconds) && !IsTwice(rows, hour.Key + Hour))
            .Select(hour => hour.Key)
            .ToList();
        foreach (var hour in skipped.Concat(repeated))
        {
            var what = skipped.Contains(hour) ? "is missing, and is taken as the clock going forward" : "comes twice, and is taken as the clock going back";
            remarks.Warn($"The hour from {TimeText.Clock(hour)} on {TimeText.Date(TimeText.DayOf(hour))} {what}.");
        }

        var seen = new HashSet<((int, string, string), double)>();
        return skipped.Count + repeated.Count == 0 ? rows : rows.ConvertAll(row => row with
        {
            Ahead = Hour * (skipped.Count(hour => row.Clock >= hour) - repeated.Count(hour => row.Clock >= hour + Hour || (row.Clock >= hour && !seen.Add((row.Stream, row.Clock))))),
        });
    }

    private static bool IsTwice(List<TimedRow> rows, double clock) => rows.Where(row => row.Clock == clock).CountBy(row => row.Stream).Any(same => same.Value > 1);

    private static bool MayChange(double clock, int north, int south) => TimeText.OfDay(clock) is >= Hour and < 4 * Hour
        && TimeText.DayOf(clock) is { DayOfWeek: DayOfWeek.Sunday } day
        && ((day.Month == north && (north == 11 ? day.Day <= 7 : day.Day > 7)) || (day.Month == south && day.Day <= 7));
}
