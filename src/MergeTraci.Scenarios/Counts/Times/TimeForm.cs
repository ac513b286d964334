using System.Globalization;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

internal enum TimeKind
{
    /// <summary>A number of seconds, minutes or hours from any origin.</summary>
    Counted,

    /// <summary>07:15, perhaps with a date.</summary>
    Clock,

    /// <summary>07:00-07:15.</summary>
    Interval,

    /// <summary>0715.</summary>
    Digits,

    /// <summary>202503310715.</summary>
    DatedDigits,

    /// <summary>Seconds or milliseconds since 1970.</summary>
    Epoch,

    /// <summary>A spreadsheet's number of days.</summary>
    Serial,
}

/// <summary>How a column writes its times, as its name and its first values show.</summary>
/// <param name="Kind">The way of writing.</param>
/// <param name="UnitSeconds">What a number counts or, for a serial, what it is rounded to.</param>
internal sealed record TimeForm(TimeKind Kind, double UnitSeconds = 1)
{
    private const double MinutesInDay = 1440;

    private static readonly string[] DatedFormats = ["yyyyMMddHHmm", "yyyyMMddHHmmss"];

    /// <summary>Whether seconds are assumed for want of a unit.</summary>
    public bool IsAssumed { get; private init; }

    /// <summary>From 1954 to 2119.</summary>
    public static bool IsSerial(double days) => days is > 20_000 and < 80_000;

    /// <summary>Of s, min or h, in any of their spellings. Null for anything else.</summary>
    public static double? SecondsOf(string unit) => Spelling.Plain(unit) switch
    {
        "s" or "sec" or "secs" or "seconds" => 1,
        "min" or "mins" or "minute" or "minutes" => 60,
        "h" or "hr" or "hour" or "hours" => Units.SecondsPerHour,
        _ => null,
    };

    public static bool IsUnit(string text) => SecondsOf(text) is not null || Spelling.Plain(text) is "ms" or "hhmm" or "mmss" or "days";

    /// <summary>From the column's first distinct cells.</summary>
    public static TimeForm Of(Column column, IReadOnlyList<string> sample, CountLayout layout, bool hasDates, Remarks remarks)
    {
        if (sample.Count == 0 || NumberText.Read(sample[0]) is null)
        {
            return AreIntervals(sample) ? new(TimeKind.Interval) : new(TimeKind.Clock, Spelling.Plain(column.Remark) == "mmss" ? 1.0 / 60 : 1);
        }

        List<string> cells = [.. sample.Where(cell => NumberText.Read(cell) is not null)];
        List<double> numbers = [.. cells.Select(cell => NumberText.Read(cell)!.Values.First()).Distinct().Order()];
        var unit = UnitOf(column, cells, highest: numbers[^1]);
        return unit switch
        {
            _ when SecondsOf(unit) is { } seconds => new(seconds == 1 && numbers[0] is > 1e9 and < 1e10 ? TimeKind.Epoch : TimeKind.Counted, seconds),
            "ms" or "milliseconds" or "stampms" or "epochms" => new(numbers[0] is > 1e11 and < 1e13 ? TimeKind.Epoch : TimeKind.Counted, 0.001),
            "hhmm" => new(TimeKind.Digits),
            "d" or "days" => Serial(numbers),
            _ when layout.Agency?.TimeUnitSeconds is { } seconds => new(TimeKind.Counted, seconds),
            _ => Inferred(column, cells, numbers, layout, hasDates, remarks) is var form && form.IsAssumed && column.Remark.Length > 0
                ? throw new InputException($"line {layout.Table.Line}, column {column} names a unit other than s, min or h.")
                : form,
        };
    }

    /// <summary>A cell's time, and the length of its interval if it gives that. Null if it is not written in this form.</summary>
    public (ClockText Time, double? Seconds)? Read(string cell, Func<double> number)
    {
        var isNumber = Kind is not (TimeKind.Clock or TimeKind.Interval) && NumberText.Read(cell) is not null;
        var time = Kind switch
        {
            TimeKind.Clock => ClockText.Read(cell) is { } clock ? clock with { Seconds = clock.Seconds * UnitSeconds } : null,
            TimeKind.Digits => ClockText.ReadDigits(cell),
            TimeKind.DatedDigits => DatedDigits(cell),
            TimeKind.Counted when isNumber => new ClockText("", number() * UnitSeconds),
            TimeKind.Epoch when isNumber && number() * UnitSeconds is > 0 and < 1e11 and var seconds => After(DateOnly.FromDateTime(DateTime.UnixEpoch), seconds) with { ZoneSeconds = 0 },
            TimeKind.Serial when isNumber => FromSerial(NumberText.Read(cell)!.Values.Min()),
            _ => (ClockText?)null,
        };
        return Kind == TimeKind.Interval ? ClockText.ReadInterval(cell) : time is { } start ? (start, null) : null;
    }

    /// <summary>For a note. Null where the times need no explaining.</summary>
    public string? Describe() => Kind switch
    {
        TimeKind.Counted => UnitSeconds switch { 1 => "seconds", 60 => "minutes", 0.001 => "milliseconds", _ => "hours" } + (IsAssumed ? " (assumed)" : ""),
        TimeKind.Digits => "hours and minutes (hhmm)",
        TimeKind.Epoch => $"{(UnitSeconds < 1 ? "milliseconds" : "seconds")} since 1970, in UTC",
        TimeKind.Serial => "a spreadsheet's days",
        _ => null,
    };

    private static string UnitOf(Column column, List<string> cells, double highest)
    {
        if (Spelling.Plain(column.Remark) is { Length: > 0 } remark)
        {
            return remark;
        }

        // In some languages the word for an hour also means the time of day.
        var areWhole = cells.TrueForAll(cell => cell.All(char.IsAsciiDigit));
        return column.Plain switch
        {
            "hour" or "hourending" when highest <= 24 => "h",
            _ when ColumnNames.HoldsHours(column) && areWhole && highest <= 24 => "h",
            "minute" or "minutes" => "min",
            ['t', 'i', 'm', 'e', .. var unit] => unit,
            _ => "",
        };
    }

    private static TimeForm Inferred(Column column, List<string> cells, List<double> numbers, CountLayout layout, bool hasDates, Remarks remarks)
    {
        var step = Steps.Usual(numbers);
        var ifSeconds = $"If they are seconds, add {NamedColumns.Mend($"time={column.Reference} (s)")}.";
        if (cells.TrueForAll(cell => DatedDigits(cell) is not null))
        {
            return new(TimeKind.DatedDigits);
        }

        if (numbers[0] is > 1e9 and < 1e13)
        {
            return new(TimeKind.Epoch, numbers[0] > 1e11 ? 0.001 : 1);
        }

        if ((IsSerial(numbers[0]) && (step < 1 || !double.IsInteger(numbers[0]))) || (numbers[0] >= 0 && numbers[^1] <= 1 && AreWholeMinutes(numbers)))
        {
            return Serial(numbers);
        }

        if (cells.TrueForAll(cell => ClockText.ReadDigits(cell) is not null) && cells.DistinctBy(cell => cell.Contains('.', StringComparison.Ordinal)).Count() == 1)
        {
            List<double> minutes = [.. cells.Select(cell => ClockText.ReadDigits(cell)!.Value.Seconds / 60).Distinct().Order()];
            var evener = Steps.CountUsual(minutes) - Steps.CountUsual(numbers);
            var fitsHours = 60 % Steps.Usual(minutes) == 0;
            if (cells.Exists(cell => cell is ['0', >= '0' and <= '9', _, _, ..]) && (fitsHours || evener > 0 || cells.Count == 1))
            {
                return new(TimeKind.Digits);
            }

            var startsLate = numbers[0] >= 100;
            var isLikelier = evener > 0 ? startsLate || numbers.Count > 3 : evener == 0 && ((startsLate && step <= 30) || (step == 100 && hasDates));
            if (fitsHours && isLikelier)
            {
                remarks.Warn($"Times such as {cells[^1]} are read as hours and minutes. {ifSeconds}");
                return new(TimeKind.Digits);
            }
        }

        // SUMO's detector files count minutes.
        var isSumos = layout.Station?.Plain == "detector" && layout.Table.Separator == ';';
        if (isSumos && numbers[0] == 0 && numbers[^1] + step == MinutesInDay)
        {
            remarks.Warn($"The times are read as minutes, as in SUMO's detector files, because they then fill a day. {ifSeconds}");
            return new(TimeKind.Counted, 60);
        }

        // A profile's times are seconds by its definition.
        if (isSumos || step < 60 || (!layout.IsProfile && numbers.Count > 1) || (step == 100 && numbers[0] >= 100 && numbers[^1] <= 2400))
        {
            remarks.Warn($"The times have no unit, and seconds were assumed. If they are minutes or like 0715, add {NamedColumns.Mend($"time={column.Reference} (min)")} or (hhmm).");
        }

        return new(TimeKind.Counted) { IsAssumed = true };
    }

    /// <summary>"07:30-05:00" is a time and its zone where what follows the dash stays the same.</summary>
    private static bool AreIntervals(IReadOnlyList<string> sample)
    {
        var intervals = sample.Select(ClockText.ReadInterval).OfType<(ClockText Start, double Seconds)>().DistinctBy(each => each.Start.Seconds).ToList();
        var ends = intervals.DistinctBy(each => TimeText.OfDay(each.Start.Seconds + each.Seconds)).Count();
        return intervals.Count > 0 && (ClockText.Read(sample[0]) is not { ZoneSeconds: not null } zoned
            || (ends == intervals.Count && (zoned.Date.Length == 0 || intervals.TrueForAll(each => each.Seconds <= Units.SecondsPerHour))));
    }

    /// <summary>Whether fractions of a day are the starts of intervals that fit into an hour, to the four decimals that a spreadsheet may show.</summary>
    private static bool AreWholeMinutes(List<double> days) => days.TrueForAll(day => Math.Abs((day * MinutesInDay) - Math.Round(day * MinutesInDay)) < 0.08)
        && 60 % Steps.Usual([.. days.Select(day => Math.Round(day * MinutesInDay))]) == 0;

    private static TimeForm Serial(List<double> days) => new(TimeKind.Serial, Steps.Usual([.. days.Select(day => Math.Round(day * TimeText.Day))]) is < 50 or (> 70 and < 110) ? 1 : 60);

    private static ClockText? DatedDigits(string cell) =>
        cell is ['1', '9', ..] or ['2', '0', ..] && DateTime.TryParseExact(cell, DatedFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var moment)
            ? new ClockText(cell[..8], moment.TimeOfDay.TotalSeconds)
            : null;

    private static ClockText After(DateOnly origin, double seconds) => new(TimeText.Date(origin.AddDays((int)(seconds / TimeText.Day))), seconds % TimeText.Day);

    private ClockText FromSerial(double days)
    {
        var seconds = Math.Round(days * TimeText.Day / UnitSeconds) * UnitSeconds;
        return IsSerial(days) ? After(DateOnly.FromDateTime(DateTime.FromOADate(0)), seconds) : new ClockText("", seconds);
    }
}
