using System.Globalization;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>Joins a time or a date that stands in several columns into the text that one column would have.</summary>
internal static class TimeParts
{
    private const int PartsInWhole = 60;

    /// <summary>From the hour and the columns of minutes and seconds.</summary>
    /// <exception cref="InputException">A part is none.</exception>
    public static string Clock(string hour, TableRows row, CountLayout layout)
    {
        var whole = NumberText.Read(hour) is { } number ? new ClockText("", number.Values.Min() * Units.SecondsPerHour) : ClockText.Read(hour);
        if (whole is not { Seconds: >= 0 and < 2 * TimeText.Day, ZoneSeconds: null } start)
        {
            return hour;
        }

        // A time that has its minutes does not get them twice.
        var minutes = start.Seconds % Units.SecondsPerHour == 0 ? Part(row, layout.Minute) : 0;
        var seconds = start.Seconds % 60 == 0 ? Part(row, layout.Second) : 0;
        var time = TimeSpan.FromSeconds(Math.Round(start.Seconds + (60 * minutes) + seconds));
        return FormattableString.Invariant($"{start.Date} {(int)time.TotalHours}:{time:mm\\:ss}").TrimStart();
    }

    /// <summary>From the day of the month and the columns of months and years. A whole date stays as it is.</summary>
    public static string Date(string day, TableRows row, CountLayout layout)
    {
        if (layout is not { Year: { } year, Month: { } month } || !int.TryParse(day, CultureInfo.InvariantCulture, out var number) || number > 31)
        {
            return day;
        }

        var century = row[year.Index].Length == 2 ? "20" : "";
        return $"{century}{row[year.Index]}-{row[month.Index]}-{day}";
    }

    private static double Part(TableRows row, Column? column)
    {
        if (column is null)
        {
            return 0;
        }

        var cell = row[column.Index].ToString();
        return NumberText.Read(cell)?.Values.Min() is >= 0 and < PartsInWhole and var part ? part : throw new InputException(
            $"line {row.Line}, column {column}: {Spelling.Quote(cell)} is not from 0 to below {PartsInWhole}. "
            + $"If the column is no part of the time, add {NamedColumns.Mend("ignore=" + column.Reference)}.");
    }
}
