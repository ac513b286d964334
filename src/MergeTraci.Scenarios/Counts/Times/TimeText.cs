using System.Globalization;
using static System.FormattableString;

namespace MergeTraci.Studies.Counts;

/// <summary>Times, spans and lists as the notes on a file of counts write them.</summary>
internal static class TimeText
{
    public const double Day = 86_400;

    public static string Span(double seconds) => seconds >= 7200 && seconds % 3600 == 0 ? Invariant($"{seconds / 3600} hours")
        : seconds >= 120 && seconds % 60 == 0 ? Invariant($"{seconds / 60} minutes")
        : Invariant($"{seconds:0.###} s");

    /// <summary>The time of day.</summary>
    public static string Clock(double seconds) =>
        TimeSpan.FromSeconds(Math.Round(OfDay(seconds)) % Day).ToString(Math.Round(seconds) % 60 == 0 ? @"hh\:mm" : @"hh\:mm\:ss", CultureInfo.InvariantCulture);

    public static string Date(DateOnly day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>The day of a time that is counted from the start of the calendar.</summary>
    public static DateOnly DayOf(double seconds) => DateOnly.FromDayNumber((int)Math.Clamp(Math.Floor(seconds / Day), 0, DateOnly.MaxValue.DayNumber));

    public static double OfDay(double seconds) => seconds - (Math.Floor(seconds / Day) * Day);
}
