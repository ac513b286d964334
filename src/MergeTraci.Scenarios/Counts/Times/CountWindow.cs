using System.Globalization;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>The days and the hours that are taken from a file. Hours that pass midnight belong to the day on which they begin.</summary>
/// <param name="Days">Null for all.</param>
/// <param name="Hours">In seconds from a day's start. Null for all.</param>
internal sealed record CountWindow(IReadOnlySet<DateOnly>? Days, (double From, double To)? Hours)
{
    private const int MostDays = 3660;

    /// <exception cref="InputException">Day or Hours is wrong.</exception>
    public static CountWindow Of(CountOptions options) => new(options.Day is { } day ? DaysOf(day) : null, options.Hours is { } hours ? HoursOf(hours) : null);

    /// <summary>Whether an interval that starts at this time of the file's clock is taken.</summary>
    public bool Contains(double clock)
    {
        var (from, to) = Hours ?? (0, TimeText.Day);
        return TimeText.OfDay(clock - from) < to - from && Days?.Contains(TimeText.DayOf(clock - from)) != false;
    }

    /// <summary>Whether rows of this date may be taken. One that is dated by its end may start the day before.</summary>
    public bool IsNear(DateOnly? date) => Days is null || (date is { } day && (Days.Contains(day) || (day.DayNumber > 0 && Days.Contains(day.AddDays(-1)))));

    private static HashSet<DateOnly> DaysOf(string text)
    {
        var ends = Array.ConvertAll(text.Split("..", 2, StringSplitOptions.TrimEntries), DateText.Read);
        if (Array.Exists(ends, end => !end.IsDate || end.DayFirst.GetValueOrDefault(end.MonthFirst ?? default) != end.MonthFirst.GetValueOrDefault(end.DayFirst ?? default)))
        {
            throw new InputException($"Demand.Counts.Day (--day) cannot be {Spelling.Quote(text)}. Write it like 2025-03-31, or 2025-03-31..2025-04-04.");
        }

        var days = Array.ConvertAll(ends, end => (end.DayFirst ?? end.MonthFirst)!.Value.DayNumber);
        return days[^1] - days[0] is >= 0 and < MostDays and var more
            ? [.. Enumerable.Range(days[0], more + 1).Select(DateOnly.FromDayNumber)]
            : throw new InputException($"Demand.Counts.Day (--day) cannot be {Spelling.Quote(text)}. The last day must follow the first, within {MostDays} days.");
    }

    private static (double, double) HoursOf(string text)
    {
        // Whole hours may be written as 6-9.
        var clocks = string.Join('-', text.Split('-', StringSplitOptions.TrimEntries).Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out _) && part.Length <= 2 ? part + ":00" : part));
        return ClockText.ReadInterval(clocks) is ({ Date: "", Seconds: < TimeText.Day } start, var seconds)
            ? (start.Seconds, start.Seconds + seconds)
            : throw new InputException($"Demand.Counts.Hours (--hours) cannot be {Spelling.Quote(text)}. Write it like 06:00-09:30.");
    }
}
