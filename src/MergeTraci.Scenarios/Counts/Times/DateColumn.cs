using System.Globalization;
using System.Text.RegularExpressions;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>A written date, read with the day first and with the month first. A reading that is no date is null.</summary>
internal readonly partial record struct DateText(DateOnly? DayFirst, DateOnly? MonthFirst)
{
    private static readonly string[] Plain = ["yyyy M d", "yyyyMMdd", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "d MMM yy", "yyyy MMM d", "yyyy MMMM d"];
    private static readonly string[] WithDayFirst = [.. Plain, "d M yyyy", "d M yy"];
    private static readonly string[] WithMonthFirst = [.. Plain, "M d yyyy", "M d yy"];

    public bool IsDate => (DayFirst ?? MonthFirst) is not null;

    public static DateText Read(string text)
    {
        // A table's program may write any whole number as a decimal one.
        text = text is [_, _, _, _, _, _, .., '.' or ',', '0'] ? text[..^2] : text;
        if (IsSixDigits(text))
        {
            return new(Read(text, ["ddMMyy"]), Read(text, ["yyMMdd"]));
        }

        if (NumberText.Read(text) is { } number && (number.WithPoint ?? number.WithComma) is { } days && TimeForm.IsSerial(days))
        {
            var day = DateOnly.FromDateTime(DateTime.FromOADate(days));
            return new(day, day);
        }

        var parts = Part().Matches(text).Select(part => part.Groups[1].Value).ToList();
        var words = string.Join(' ', parts.Count == 4 && char.IsLetter(parts[0][0]) ? parts[1..] : parts);

        // With full stops, the day comes first everywhere.
        return new(Read(words, WithDayFirst), Read(words, text.Count('.') == 2 ? WithDayFirst : WithMonthFirst));
    }

    /// <summary>In a stated format, such as "MMddyy". A spreadsheet may have dropped its first zero.</summary>
    public static DateText ReadAs(string text, string format)
    {
        var day = Read(string.Concat(text.Where(char.IsAsciiDigit)).PadLeft(format.Length, '0'), [format]);
        return new(day, day);
    }

    public static bool IsSixDigits(string text) => text.Split('.', ',') is [{ Length: 6 } digits, ..] && digits.All(char.IsAsciiDigit) && text[6..] is "" or ".0" or ",0";

    public DateOnly? In(bool dayFirst) => dayFirst ? DayFirst : MonthFirst;

    private static DateOnly? Read(string words, string[] formats) =>
        DateOnly.TryParseExact(words, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : null;

    [GeneratedRegex("([0-9]+|[A-Za-z]+)(?:st|nd|rd|th)?")]
    private static partial Regex Part();
}

/// <summary>The distinct dates of a file, which together show whether the day or the month comes first.</summary>
/// <param name="dates">The column of dates, if there is one. The header or the user may give its format, such as (yymmdd).</param>
internal sealed class DateColumn(Column? dates)
{
    /// <summary>Read the wrong way round, midnight is a leap of a month.</summary>
    private const int LongestLeapDays = 7;

    private const int MostDates = 100_000;

    private static readonly string[] Formats = ["yyMMdd", "ddMMyy", "MMddyy", "yyyyMMdd", "ddMMyyyy", "MMddyyyy"];

    private readonly string? _format = Array.Find(Formats, format => Spelling.Alike.Equals(format, dates?.Remark));
    private readonly OrderedDictionary<string, (DateText Date, int Line)> _dates = [];

    public bool Any => _dates.Count > 0;

    public DateText Parse(string text) => _format is not null && text.All(char.IsAsciiDigit) ? DateText.ReadAs(text, _format) : DateText.Read(text);

    /// <summary>Takes note of a date.</summary>
    /// <exception cref="InputException">It is none.</exception>
    public DateText Read(string text, CountRow row, Column column)
    {
        if (!_dates.TryGetValue(text, out var known))
        {
            known = (Parse(text), row.Line);
            _dates[text] = !known.Date.IsDate ? throw row.Error(column, "has no date that can be read. Write it like 2025-03-31 07:30.")
                : _dates.Count >= MostDates ? throw row.Error(column, $"is past the limit of {MostDates} different dates.")
                : known;
        }

        return known.Date;
    }

    /// <summary>In order.</summary>
    public List<DateOnly> Days(bool dayFirst) => [.. AsWritten(dayFirst).Order()];

    /// <summary>The first and the last day, for a message.</summary>
    public string Extent(bool dayFirst) => Days(dayFirst) is [var first, ..] days ? $"{TimeText.Date(first)} to {TimeText.Date(days[^1])}" : "no day";

    /// <summary>Whether the day comes first. Null where nothing shows it and the time between the rows is the same either way.</summary>
    /// <param name="asked">What the user says.</param>
    /// <param name="usual">What the layout's publisher does.</param>
    /// <param name="mustKnow">Whether days are chosen by their date.</param>
    /// <param name="remarks">Is told what was inferred.</param>
    public bool? IsDayFirst(bool? asked, bool? usual, bool mustKnow, Remarks remarks)
    {
        bool[] orders = asked is { } order ? [order] : [true, false];
        var whole = Array.FindAll(orders, dayFirst => _dates.Values.All(each => each.Date.In(dayFirst) is not null));
        if (whole.Length == 0)
        {
            var (text, (_, line)) = orders.Select(dayFirst => _dates.First(each => each.Value.Date.In(dayFirst) is null)).MaxBy(each => each.Value.Line);
            throw new InputException($"line {line}: {Spelling.Quote(text)} has no date in the order of {(asked is null ? "the rows before" : "Demand.Counts.DayFirst")}. Write dates like 2025-03-31.");
        }

        if (whole.Length == 1 || _dates.Values.All(each => each.Date.DayFirst == each.Date.MonthFirst))
        {
            return whole[0];
        }

        var steady = Array.FindAll(whole, dayFirst => Leaps(Days(dayFirst)).All(days => days <= LongestLeapDays));
        if (asked is null && _dates.Keys.All(DateText.IsSixDigits))
        {
            var dayFirst = steady is [true];
            var (example, (date, _)) = _dates.First();
            var mend = NamedColumns.Mend($"date={dates?.Reference ?? "NAME"} (yymmdd)");
            remarks.Warn($"The date {example} is taken as {TimeText.Date(date.In(dayFirst)!.Value)}. To be sure, add {mend}, or (ddmmyy) or (mmddyy).");
            return dayFirst;
        }

        if ((steady.Length == 1 ? steady[0] : usual) is { } inferred)
        {
            var reason = steady.Length == 1 ? "only then do the days follow each other" : "that is usual in this layout";
            remarks.Add($"Dates are read with the {(inferred ? "day" : "month")} first, because {reason} (Demand.Counts.DayFirst).", isWarning: inferred != usual);
            return inferred;
        }

        var (last, (_, lastLine)) = _dates.Last(each => each.Value.Date.DayFirst != each.Value.Date.MonthFirst);
        return !mustKnow && Leaps(AsWritten(true)).SequenceEqual(Leaps(AsWritten(false)))
            ? null
            : throw new InputException($"line {lastLine}: {Spelling.Quote(last)} may have the day or the month first. Add --set Demand.Counts.DayFirst=true or false, or write dates like 2025-03-31.");
    }

    private static IEnumerable<int> Leaps(List<DateOnly> days) => days.Zip(days.Skip(1), (one, next) => next.DayNumber - one.DayNumber);

    private List<DateOnly> AsWritten(bool dayFirst) => [.. _dates.Values.Select(each => each.Date.In(dayFirst)).OfType<DateOnly>()];
}
