using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>Reads the time of a table's rows from its columns of dates, starts and ends.</summary>
internal sealed class RowTimes
{
    private readonly Column? _date;
    private readonly Column? _end;

    /// <param name="layout">It has a time or an end.</param>
    /// <param name="sample">The first rows with distinct times.</param>
    /// <param name="remarks">Is told what was inferred.</param>
    public RowTimes(CountLayout layout, IReadOnlyList<CountRow> sample, Remarks remarks)
    {
        Column = (layout.Time ?? layout.End)!;
        Dates = new DateColumn(layout.Date);
        var hasDates = layout.Date is { } date && (date.IsNamed || sample.Take(1).Any(row => Dates.Parse(DateIn(row[date])).IsDate));
        Form = TimeForm.Of(Column, [.. sample.Select(row => row[Column]).Distinct()], layout, hasDates, remarks);

        // A profile's counted times run on from its first row, whatever the date.
        _date = hasDates && !(layout.IsProfile && Form.Kind == TimeKind.Counted && layout.Time?.Plain.StartsWith("time", StringComparison.Ordinal) == true) ? layout.Date : null;
        if (layout.Date is { } unread && !hasDates)
        {
            var sentence = $"The column {unread} holds no dates that can be read, and is not used.";
            remarks.Add(sentence, isWarning: sample.DistinctBy(row => row[unread]).Count() > 1);
        }

        var (first, last) = Extent(sample);
        var countsHours = Form is { Kind: TimeKind.Counted, UnitSeconds: Units.SecondsPerHour };
        var saysEnds = layout.Time is null || Column.Words(Column.Remark).Split(' ').Any(word => word is "end" or "ending");

        // No interval of a day starts at 24:00, but a profile that is written by hand may close with such a row.
        var reachesMidnight = layout.End is null && first > 0 && last == TimeText.Day && !Form.IsAssumed;
        var fillsDay = first <= Units.SecondsPerHour && sample.Count >= TimeText.Day / Units.SecondsPerHour;
        AreEnds = saysEnds || (reachesMidnight && (fillsDay || (_date is not null && !layout.IsProfile)));
        if (AreEnds && !saysEnds && !fillsDay)
        {
            remarks.Warn("The times reach 24:00 and none is 00:00, so each is taken as the end of its interval.");
        }

        CountsHoursFromOne = layout.Minute is not null && first >= Units.SecondsPerHour && last > TimeText.Day && last < TimeText.Day + Units.SecondsPerHour;
        MayBeEnds = countsHours && first > 0 && Column.Remark.Length == 0;
        _end = AreEnds ? null : layout.End;
    }

    public Column Column { get; }

    public TimeForm Form { get; }

    /// <summary>Whether a row's time is the end of its interval.</summary>
    public bool AreEnds { get; }

    /// <summary>Whether the times are the numbers of hours, and no hour 0 or 24 shows how they are counted.</summary>
    public bool MayBeEnds { get; }

    /// <summary>Whether minutes are added to hours that run from 1 to 24.</summary>
    public bool CountsHoursFromOne { get; }

    public DateColumn Dates { get; }

    /// <summary>The column in which a row's date stands, if it has one.</summary>
    public Column DateSource => _date ?? Column;

    /// <summary>A row's date, which is null if it has none, its time, and the length of its interval if it gives that.</summary>
    /// <exception cref="InputException">It has no time.</exception>
    public (DateText? Date, ClockText Time, double? Seconds) Read(CountRow row, NumberCells numbers)
    {
        var (time, seconds) = Form.Read(row[Column], () => numbers.Plain(row, Column))
            ?? throw row.Error(Column, "is not a time like the other rows'. Write seconds, 07:30 or 2025-03-31 07:30 throughout.");
        if (_end is not null && row[_end].Length > 0 && Form.Read(row[_end], () => numbers.Plain(row, _end)) is var (end, _))
        {
            var length = end.Seconds - (end.ZoneSeconds ?? 0) - (time.Seconds - (time.ZoneSeconds ?? 0));
            seconds = Form.Kind == TimeKind.Counted ? length : TimeText.OfDay(length) is > 0 and var within ? within : TimeText.Day;
        }

        // An interval may be said to end with its last minute or second.
        seconds = seconds is not > 0 ? null : Form.Kind == TimeKind.Counted ? seconds : seconds % 300 == 240 ? seconds + 60 : seconds % 60 == 59 ? seconds + 1 : seconds;
        return (DateOf(row, time), time, seconds);
    }

    /// <summary>A row's date, for choosing rows before their numbers are known.</summary>
    public DateText? DateOf(CountRow row) => DateOf(row, Form.Read(row[Column], () => NumberText.Read(row[Column])!.Values.Max())?.Time);

    private static string DateIn(string cell) => ClockText.Read(cell)?.Date ?? cell;

    /// <summary>The earliest and the latest time, in seconds from midnight. 0 where the rows give whole intervals.</summary>
    private (double First, double Last) Extent(IReadOnlyList<CountRow> sample)
    {
        var times = sample.Select(row => Form.Read(row[Column], () => NumberText.Read(row[Column])!.Values.Min()))
            .Select(read => read is (var time, null) ? time.Seconds : (double?)null)
            .ToList();
        return (times.Min() ?? 0, times.Max() ?? 0);
    }

    private DateText? DateOf(CountRow row, ClockText? time) => time is { Date.Length: > 0 } dated ? Dates.Read(dated.Date, row, Column)
        : _date is not null ? Dates.Read(DateIn(row[_date]), row, _date)
        : null;
}
