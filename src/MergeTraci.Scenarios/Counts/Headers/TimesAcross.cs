using System.Globalization;
using System.Text.RegularExpressions;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>The columns of a table whose times run across it. It is read as a table with two more columns, of times and of flows.</summary>
/// <param name="Header">As the file has it.</param>
/// <param name="Times">Each such column, with its time as a cell would give it.</param>
internal sealed partial record TimesAcross(string[] Header, IReadOnlyList<(int Column, string Time)> Times)
{
    private const int HoursInDay = 24;
    private const string InHours = " (h)";

    /// <summary>The table whose header this row is, if the row holds times. Null if not.</summary>
    public static Table? Found(Table row)
    {
        var groups = row.Header.Select(Label.Of).Where(label => label.Time.Length > 0).GroupBy(label => label.Words).Select(same => same.ToList()).ToList();
        var series = groups.FindAll(labels => labels.Count > 1 && labels.DistinctBy(label => label.Time).Count() == labels.Count && UnitOf(labels) is not null);

        // A row with other bare numbers or times is one of data.
        if (series is not [var times] || groups.Exists(other => other != times && other[0].Words.Length == 0))
        {
            return null;
        }

        var unit = UnitOf(times);
        var table = Turned(row, times, "time" + unit);
        return unit == InHours && !times[0].SaysHours
            ? table.WithWarning($"The {HoursInDay} numbered columns are taken as hours. If they are not, add {NamedColumns.Mend("time=FIRST..LAST (5 min from 00:00)")}.")
            : table;
    }

    /// <summary>The same for columns that the user has named. Null if the row is neither their header nor their first row.</summary>
    public static Table? Named(Table row, ColumnRange range)
    {
        if (range.In(row.Header) is not var (first, count) || 2 * row.Header[first..(first + count)].Filled() <= count)
        {
            return null;
        }

        List<Label> labels = [.. row.Header.Select(Label.Of).Skip(first).Take(count)];
        if (Length().Match(range.Remark) is not { Success: true } steps)
        {
            var unit = range.Remark.Length > 0 ? " " + range.Remark : UnitOf(labels);
            return labels.TrueForAll(label => label.Time.Length > 0) ? Turned(row, labels, range.Role + unit) : null;
        }

        var seconds = int.Parse(steps.Groups["number"].Value, CultureInfo.InvariantCulture) * TimeForm.SecondsOf(steps.Groups["unit"].Value);
        var start = steps.Groups["start"].Success ? ClockText.Read(steps.Groups["start"].Value)?.Seconds : 0;
        if (seconds is not > 0 || start is null)
        {
            throw new InputException($"{NamedColumns.Option} cannot have {Spelling.Quote(range.Remark)}. Write it like (5 min) or (5 min from 13:00).");
        }

        var isData = row.Header[first..(first + count)].Any(HeaderCells.IsNumber) && !CountsUp(labels) && UnitOf(labels) is null;
        var timed = labels.Select((label, i) => label with { Time = TimeText.Clock(start.Value + (i * seconds.Value)) });
        return Turned(isData ? row.WithoutHeader() : row, [.. timed], "time");
    }

    /// <summary>For a row of mere numbers in even steps, how to say that they are intervals. Null for any other row.</summary>
    public static string? Advice(string[] row)
    {
        var numbers = row.Select(Label.Of).Where(label => HeaderCells.IsNumber(label.Time)).ToList();
        if (numbers.Count < 3 || !CountsUp(numbers))
        {
            return null;
        }

        var range = FormattableString.Invariant($"{numbers[0].Column + 1}..{numbers[^1].Column + 1}");
        return $"the columns {range} are numbered, but nothing says what the numbers count. If they are intervals, give their length and the first one's start: "
            + $"{NamedColumns.Mend($"time={range} (5 min from 00:00)")}.";
    }

    /// <summary>What to put behind the name "time". Null where the labels are not known to be the times of flows.</summary>
    private static string? UnitOf(List<Label> labels)
    {
        var words = labels[0].Words.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (!words.All(word => ColumnNames.IsHourWord(word) || ValueColumn.IsFlowWord(word)))
        {
            return null;
        }

        if (labels.TrueForAll(label => HeaderCells.IsClock(label.Time)))
        {
            return "";
        }

        if (labels.TrueForAll(label => label.Time.Length == 4 && ClockText.ReadDigits(label.Time) is not null) && (words.Length > 0 || labels.Exists(label => label.Time[0] == '0')))
        {
            return " (hhmm)";
        }

        var areHours = labels.TrueForAll(label => label.Time.Length <= 2 && label.Time.All(char.IsAsciiDigit));
        return areHours && (labels[0].SaysHours || (labels.Count == HoursInDay && CountsUp(labels))) ? InHours : null;
    }

    /// <summary>Whether they are numbers that rise in even steps from 0, or from the first step.</summary>
    private static bool CountsUp(List<Label> labels)
    {
        var numbers = labels.ConvertAll(label => NumberText.Read(label.Time)?.Values.Min() ?? double.NaN);
        var steps = Steps.Between(numbers).Distinct().ToList();
        return steps is [> 0 and <= 60 and var step] && (numbers[0] == 0 || numbers[0] == step);
    }

    private static Table Turned(Table row, List<Label> labels, string timeName)
    {
        var width = Math.Max(row.HeaderRows == 0 ? row.Header.Length : row.Header.Width(), labels[^1].Column + 1);
        var across = new TimesAcross(row.Header[..width], [.. labels.Select(label => (label.Column, label.Time))]);
        var kept = across.Header.Select((cell, i) => labels.Exists(label => label.Column == i) ? "" : cell);
        var flowWords = string.Join(' ', labels[0].Words.Split(' ').Where(ValueColumn.IsFlowWord));
        return row with
        {
            Header = [.. kept, timeName, flowWords.Length > 0 ? $"flow ({flowWords})" : "flow"],
            RowsAfter = line => new AcrossRows(row.RowsAfter(line), across),
            Across = across,
        };
    }

    [GeneratedRegex(@"^[(\[]\s*(?<number>[0-9]{1,5})\s*(?<unit>\p{L}+)(?:,?\s*from\s*(?<start>[^)\]]+?))?\s*[)\]]$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Length();

    /// <summary>A header's cell as a time and the words around it: "hour_07", "vol 07:15", "7-8 h".</summary>
    private sealed partial record Label(int Column, string Time, string Words)
    {
        public bool SaysHours => Words.Split(' ').Any(ColumnNames.IsHourWord);

        public static Label Of(string cell, int column)
        {
            if (HeaderCells.IsClock(cell) || HeaderCells.IsNumber(cell))
            {
                return new(column, cell, "");
            }

            var parts = Parts().Match(cell);
            var time = WholeHours().Replace(parts.Groups["time"].Value, "$1:00-$2:00");
            return new(column, time, Counts.Column.Words($"{parts.Groups["before"].Value} {parts.Groups["after"].Value}"));
        }

        [GeneratedRegex(@"^(?<before>[\p{L}_ .]*)(?<time>[0-9](?:[0-9:_ \u2013-]*[0-9])?)(?<after>[\p{L}_ .]*)$")]
        private static partial Regex Parts();

        [GeneratedRegex(@"^([0-9]{1,2}) ?[_\u2013-] ?([0-9]{1,2})$")]
        private static partial Regex WholeHours();
    }
}
