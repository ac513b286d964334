using System.Globalization;
using System.Text.RegularExpressions;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Reads a demand table's times, which are seconds, clock times or timestamps, as seconds since the first row.</summary>
internal static partial class TimeColumn
{
    private const double Day = 86_400;
    private const DemandColumn Time = DemandColumn.Time;

    private static readonly string[] NamedDates = ["yyyy M d", "yyyyMMdd", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "d MMM yy", "yyyy MMM d"];

    /// <summary>Ways to read a date. Where several fit the whole column, they must agree on the time between rows.</summary>
    private static readonly string[][] DateOrders =
    [
        [.. NamedDates, "d M yyyy", "d M yy"],
        [.. NamedDates, "M d yyyy", "M d yy"],
    ];

    public static double[] Seconds(DemandTable table, NumberColumns numbers)
    {
        var rows = table.Rows;
        var times = NumberText.Read(rows[0][Time]) is null ? Moments(table) : Counted(table, numbers);
        if (FirstOutOfOrder(times) is { } late)
        {
            throw rows[late].Error(Time, "is not later than the row before. Sort the rows by time, and give each time once.");
        }

        return Array.ConvertAll(times, time => Math.Round(time - times[0], 3));
    }

    private static double[] Counted(DemandTable table, NumberColumns numbers)
    {
        var unit = table.UnitOf(Time) switch
        {
            "" or "s" or "sec" or "secs" or "seconds" or "stamp" => 1,
            "min" or "mins" or "minutes" => 60,
            "h" or "hr" or "hours" => Units.SecondsPerHour,
            _ => throw table.Header.Error(Time, "names a unit other than s, min or h."),
        };
        double[] times = [.. table.Rows.Select(row => numbers.Plain(row, Time) * unit)];

        // A spreadsheet keeps a time as a number of days, and shows that number once the cell has lost its format.
        return times.Length > 1 && times.Zip(times.Skip(1)).All(pair => pair.Second - pair.First is > 0 and <= 1) && times[^1] - times[0] < 32 && table.UnitOf(Time).Length == 0
            ? throw table.Rows[1].Error(Time, "is at most a second after the row before, so the times look like hours or a spreadsheet's days. Format them as clock times, or name the column \"time (s)\" or \"time (h)\".")
            : times;
    }

    private static double[] Moments(DemandTable table)
    {
        var rows = table.Rows;
        var moments = rows.Select(Split).ToList();
        if (moments.FindIndex(moment => moment.Date.Length == 0 != (moments[0].Date.Length == 0)) is >= 0 and var odd)
        {
            throw rows[odd].Error(Time, "is not written like the first row's time. Give every row a date, or none.");
        }

        if (moments[0].Date.Length == 0)
        {
            return table.UnitOf(Time) == "mmss" ? [.. moments.Select(moment => moment.Seconds / 60)] : OverMidnight([.. moments.Select(moment => moment.Seconds)]);
        }

        // With full stops, the day comes first everywhere.
        var orders = moments.TrueForAll(moment => moment.Date.Count('.') == 2) ? DateOrders[..1] : DateOrders;
        var readings = orders.Select(formats => moments.Select(moment => Midnight(moment.Date, formats) + moment.Seconds).ToArray()).ToList();
        var whole = readings.FindAll(times => !times.Any(double.IsNaN));
        if (whole.Count == 0)
        {
            throw rows[readings.Max(times => Array.FindIndex(times, double.IsNaN))].Error(Time, "has no date that can be read. Write it like 2025-03-31 07:30.");
        }

        // Read the wrong way round, midnight is a leap of a month, which is as long as the longest run.
        var possible = whole.FindAll(times => times.Zip(times.Skip(1)).All(pair => pair.Second - pair.First is > 0 and <= 7 * Day)) is { Count: > 0 } steady ? steady : whole;
        if (possible is [var one, var other] && Enumerable.Range(0, one.Length).FirstOrDefault(i => Math.Abs(one[i] - one[0] - (other[i] - other[0])) > 1) is > 0 and var differs)
        {
            throw rows[differs].Error(Time, "may have the day or the month first. Write dates like 2025-03-31.");
        }

        return possible[0];
    }

    /// <summary>A clock that goes back by more than half a day has passed midnight.</summary>
    private static double[] OverMidnight(double[] times)
    {
        var days = 0.0;
        for (var i = 1; i < times.Length; i++)
        {
            days += times[i] + days < times[i - 1] - (Day / 2) ? Day : 0;
            times[i] += days;
        }

        return times;
    }

    private static (string Date, double Seconds) Split(DemandRow row)
    {
        if (Moment().Match(row[Time]) is not { Success: true } match)
        {
            // A spreadsheet leaves out the time at midnight.
            return row[Time].Count(char.IsAsciiDigit) > 2 && NumberText.Read(row[Time]) is null
                ? (row[Time], 0)
                : throw row.Error(Time, "is not a time like the other rows'. Write seconds, 07:30 or 2025-03-31 07:30 throughout.");
        }

        double Part(string name) => match.Groups[name].Success ? double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        var half = match.Groups["half"].Value.ToUpperInvariant();
        var hours = half.Length == 0 ? Part("h") : (Part("h") % 12) + (half == "P" ? 12 : 0);
        var offset = (match.Groups["sign"].Value == "-" ? -1 : 1) * ((Part("zh") * 60) + Part("zm"));
        return (match.Groups["date"].Value, (((hours * 60) + Part("m") - offset) * 60) + Part("s"));
    }

    private static double Midnight(string date, string[] formats)
    {
        var parts = DatePart().Matches(date).Select(part => part.Groups[1].Value).ToList();
        return DateTime.TryParseExact(string.Join(' ', parts.Count == 4 && char.IsLetter(parts[0][0]) ? parts[1..] : parts), formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? (day - DateTime.UnixEpoch).TotalSeconds
            : double.NaN;
    }

    private static int? FirstOutOfOrder(double[] times) =>
        Enumerable.Range(1, times.Length - 1).FirstOrDefault(i => times[i] - times[i - 1] < 0.001) is > 0 and var index ? index : null;

    [GeneratedRegex(@"^(?:(?<date>.{6,40}?)(?:T|,?\s{1,3}))??(?<h>[0-9]{1,3}):(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9](?:[.,][0-9]{1,9})?))?\s?(?:(?<half>[AP])\.?M\.?)?\s?(?:Z|UTC|GMT)?(?:(?<sign>[+-])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Moment();

    [GeneratedRegex("([0-9]+|[A-Za-z]+)(?:st|nd|rd|th)?")]
    private static partial Regex DatePart();
}
