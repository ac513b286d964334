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
        AreEnds = layout.Time is null || Column.Words(Column.Remark).Split(' ').Any(word => word is "end" or "ending");
        var hasDates = layout.Date is { } date && (date.IsNamed || sample.Take(1).Any(row => DateText.Read(DateIn(row[date])).IsDate));
        Form = TimeForm.Of(Column, [.. sample.Select(row => row[Column]).Distinct()], layout, hasDates, remarks);

        // A profile's counted times run on from its first row, whatever the date.
        _date = hasDates && !(layout.IsProfile && Form.Kind == TimeKind.Counted && layout.Time?.Plain.StartsWith("time", StringComparison.Ordinal) == true) ? layout.Date : null;
        _end = AreEnds ? null : layout.End;
        if (layout.Date is { } unread && !hasDates)
        {
            remarks.Note($"The column {unread} holds no dates that can be read, and is not used.");
        }
    }

    public Column Column { get; }

    public TimeForm Form { get; }

    /// <summary>Whether a row's time is the end of its interval.</summary>
    public bool AreEnds { get; }

    public DateColumn Dates { get; } = new();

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

    private DateText? DateOf(CountRow row, ClockText? time) => time is { Date.Length: > 0 } dated ? Dates.Read(dated.Date, row, Column)
        : _date is not null ? Dates.Read(DateIn(row[_date]), row, _date)
        : null;
}
