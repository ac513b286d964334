using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>A row in its place in time.</summary>
/// <param name="Row">The row.</param>
/// <param name="Stream">What tells it from the other rows of its interval: its station, lane and class.</param>
/// <param name="Clock">Its start on the file's clock, in seconds from the start of the calendar or, without dates, from the first midnight.</param>
/// <param name="Ahead">How far that clock has been put forward.</param>
/// <param name="Length">Its length, if it gives one.</param>
internal readonly record struct TimedRow(CountRow Row, (int Part, string Lane, string Class) Stream, double Clock, double Ahead, double? Length)
{
    /// <summary>Its start on a clock that is never changed.</summary>
    public double Seconds => Math.Round(Clock - Ahead, 4);
}

/// <summary>Puts a station's rows into intervals.</summary>
internal sealed class Timeline
{
    private readonly CountScan _scan;
    private readonly Remarks _remarks;
    private readonly IEnumerable<CountRow> _rows;

    public Timeline(CountScan scan, IReadOnlyList<(int Part, CountRow Row)> rows, Remarks remarks)
    {
        _scan = scan;
        _remarks = remarks;
        _rows = rows.Select(each => each.Row);
        var timed = Place(rows);
        List<double> starts = [.. timed.Select(row => row.Seconds).Distinct().Order()];
        IntervalSeconds = timed[0].Length ?? scan.Layout.Agency?.SlotSeconds ?? Steps.Usual(starts);
        RefuseDayNumbers(timed, starts);
        var lead = Lead(timed);
        timed = [.. timed.Select(row => row with { Clock = row.Clock - lead }).Where(row => scan.Window.Contains(row.Clock))];
        timed = IsDated && ZoneSeconds is null ? ClockChanges.Undo(timed, IntervalSeconds, remarks) : timed;
        Intervals = [.. timed.GroupBy(row => row.Seconds).OrderBy(same => same.Key).Select(Once)];
        StatesLengths = timed.Exists(row => row.Length is not null);
        scan.Labels.Check(Intervals.SelectMany(interval => interval).GroupBy(row => row.Stream).Select(stream => stream.ToList()), remarks);
    }

    /// <summary>The rows of each interval, in time order.</summary>
    public IReadOnlyList<TimedRow[]> Intervals { get; }

    /// <summary>The usual length. NaN where a single row does not show it.</summary>
    public double IntervalSeconds { get; }

    public bool StatesLengths { get; }

    public bool IsDated { get; private set; }

    /// <summary>The first row's zone, if it has one.</summary>
    public double? ZoneSeconds { get; private set; }

    private Column Column => _scan.Times.Column;

    /// <summary>The length of each interval of measurements. What is left until the next one is a gap.</summary>
    public double[] Lengths() => [.. Intervals.Select((rows, i) =>
        rows[0].Length ?? (i + 1 < Intervals.Count && Intervals[i + 1][0].Seconds - rows[0].Seconds is var step && step < 0.9 * IntervalSeconds ? step : IntervalSeconds))];

    /// <summary>In a profile with uneven steps, a row holds until the next, and the last as long as the one before.</summary>
    public double[] ProfileLengths()
    {
        const int Outage = 6;
        List<double> starts = [.. Intervals.Select(rows => rows[0].Seconds)];
        List<double> steps = [.. Steps.Between(starts)];
        if (StatesLengths || steps.Count == 0)
        {
            return Lengths();
        }

        var isCounted = _scan.Times.Form.Kind == TimeKind.Counted;
        var usual = Steps.CountUsual(starts);
        var lacksRows = steps.TrueForAll(step => Math.Abs(Math.IEEERemainder(step, IntervalSeconds)) < 0.001)
            && ((usual >= 2 && 2 * usual >= steps.Count) || (!isCounted && steps.Max() > Outage * IntervalSeconds));
        double[] lengths = lacksRows ? Lengths() : [.. steps, steps[^1]];
        lengths[^1] = isCounted && steps[^1] <= Outage * IntervalSeconds ? steps[^1] : lengths[^1];
        return lengths;
    }

    private List<TimedRow> Place(IReadOnlyList<(int Part, CountRow Row)> rows)
    {
        var layout = _scan.Layout;
        var isCounted = _scan.Times.Form.Kind == TimeKind.Counted;
        var timed = new List<TimedRow>(rows.Count);
        var latest = new Dictionary<(int, string, string), (double Seconds, double Days, DateOnly? Date, CountRow Row)>();
        var runsOnFromDate = layout.IsProfile || layout.Table.Across is not null;
        foreach (var (part, row) in rows)
        {
            var (written, time, length) = _scan.Times.Read(row, _scan.Numbers);
            var date = written?.In(_scan.DayFirst ?? true);
            if (timed.Count == 0)
            {
                IsDated = date is not null;
                ZoneSeconds = time.ZoneSeconds;
            }
            else if (IsDated != date is not null)
            {
                throw row.Error(Column, "is not written like the first row's time. Give every row a date, or none.");
            }

            var stream = (part, row[layout.Lane], row[layout.Class]);
            var ahead = (time.ZoneSeconds ?? ZoneSeconds ?? 0) - (ZoneSeconds ?? 0);
            var clock = time.Seconds + ((date?.DayNumber ?? 0) * TimeText.Day);
            var days = 0.0;
            var mayPassMidnight = date is null || (runsOnFromDate && time.Date.Length == 0);
            if (mayPassMidnight && latest.TryGetValue(stream, out var before) && before.Date == date && (layout.Table.Across is null || before.Row.Line == row.Line))
            {
                // A clock that goes back by more than half a day has passed midnight.
                days = before.Days + (!isCounted && clock - ahead + before.Days < before.Seconds - (TimeText.Day / 2) ? TimeText.Day : 0);
                if (date is null && (layout.IsProfile || !isCounted) && clock - ahead + days - before.Seconds < 0.001)
                {
                    throw row.Error(Column, $"is not later than the row before. {MendForRepeats(before.Row, row)}");
                }
            }

            latest[stream] = (clock - ahead + days, days, date, row);
            clock += days;
            clock = layout.Agency?.SlotSeconds is { } slot ? Math.Floor(clock / slot) * slot : clock;
            timed.Add(new TimedRow(row, stream, clock, ahead, length));
        }

        return timed;
    }

    /// <summary>A spreadsheet keeps a time as a number of days, and shows that number once the cell has lost its format.</summary>
    private void RefuseDayNumbers(List<TimedRow> rows, List<double> starts)
    {
        if (_scan.Times.Form.IsAssumed && starts.Count > 1 && starts[^1] - starts[0] < 32 && Steps.Between(starts).All(step => step <= 1))
        {
            throw rows[1].Row.Error(Column, $"is at most a second after the row before, so the times look like hours or a spreadsheet's days. Add {NamedColumns.Mend($"time={Column.Reference} (h)")}, or (days) or (s).");
        }
    }

    /// <summary>How long before its row's time an interval starts.</summary>
    private double Lead(List<TimedRow> rows)
    {
        if (double.IsNaN(IntervalSeconds) || rows[0].Length is not null || _scan.Layout.Agency?.SlotSeconds is not null)
        {
            return 0;
        }

        foreach (var last in _scan.Times.Form.Kind != TimeKind.Counted && IntervalSeconds >= 300 ? new[] { 60, 1 } : [])
        {
            if (rows.TrueForAll(row => (row.Clock + last) % IntervalSeconds == 0))
            {
                _remarks.Warn($"A row's time is taken as the last {(last == 1 ? "second" : "minute")} of its interval.");
                return IntervalSeconds - last;
            }
        }

        if (_scan.Times.CountsHoursFromOne)
        {
            _remarks.Warn("The hours run from 1 to 24, so hour 1 is taken as the one from 00:00.");
            return Units.SecondsPerHour;
        }

        if (_scan.Times.AreEnds)
        {
            _remarks.Note("A row's time is the end of its interval.");
            return IntervalSeconds;
        }

        if (_scan.Times.MayBeEnds && _scan.Window.Hours is not null)
        {
            _remarks.Warn($"A row's hour is taken as its start. If hour 8 ends at 08:00, add {NamedColumns.Mend($"end={Column.Reference} (h)")}.");
        }

        return 0;
    }

    private string MendForRepeats(CountRow one, CountRow other) => _scan.Labels.Between(one, other, _rows) is { } column
        ? _scan.Labels.Mend(column, _rows)
        : $"Sort the rows by time, and give each time once. If a column tells the rows apart, add {NamedColumns.Mend("station=NAME")}, or lane, class, date or minute.";

    /// <summary>An interval's rows, with one for each lane and class.</summary>
    private TimedRow[] Once(IEnumerable<TimedRow> interval) => [.. interval.GroupBy(row => row.Stream).Select(same =>
    {
        var kept = same.First();
        foreach (var again in same.Skip(1))
        {
            var label = _scan.Labels.Between(kept.Row, again.Row, _rows);
            var isOtherPlace = label is not null && _scan.Labels.IsPlace(label);
            if (!isOtherPlace && _scan.Labels.MeasureAlike(kept.Row, again.Row))
            {
                var doubt = label is null ? "" : $", though the column {label} differs";
                _remarks.Tally($"Left out as repeats of an earlier row{doubt}", again.Row.Line, isWarning: label is not null);
                continue;
            }

            // WebTRIS may report a quarter of an hour again, once more of its minutes are in.
            kept = !isOtherPlace && _scan.Layout.Agency?.SlotSeconds is not null
                ? again
                : throw again.Row.Error(Column, $"is not later than line {kept.Row.Line}, which has the same time and other values. {MendForRepeats(kept.Row, again.Row)}");
            _remarks.Tally("Taken in place of an earlier row for the same interval", again.Row.Line, isWarning: true);
        }

        return kept;
    })];
}
