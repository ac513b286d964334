using System.Globalization;
using System.Text.RegularExpressions;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>Columns across which the time runs, as in "time=2..85 (5 min)".</summary>
/// <param name="Role">"time" or "end".</param>
/// <param name="First">A name or a number.</param>
/// <param name="Last">The same.</param>
/// <param name="Remark">What stands in brackets, with them.</param>
internal sealed record ColumnRange(string Role, string First, string Last, string Remark)
{
    /// <summary>Null where the row lacks them. A number is always a place, since such a header's names are numbers too.</summary>
    public (int First, int Count)? In(string[] header)
    {
        var first = NamedColumns.IndexOf(First) ?? NamedColumns.Find(header, First)?.Index;
        var last = NamedColumns.IndexOf(Last) ?? NamedColumns.Find(header, Last)?.Index;
        return first < last && last < header.Length ? (first.Value, last.Value - first.Value + 1) : null;
    }
}

/// <summary>The option Demand.Counts.Columns, which gives columns the names under which they are understood.</summary>
internal sealed partial class NamedColumns
{
    public const string Option = "Demand.Counts.Columns";

    private static readonly string[] Roles = ["date", "year", "month", "day", "time", "hour", "minute", "second", "end", "station", "lane", "class", "cav", "ignore"];

    private readonly List<(string Role, string Header)> _names;

    /// <exception cref="InputException">An item is wrong.</exception>
    public NamedColumns(IEnumerable<string> items)
        : this(Items(items).Select(Parse))
    {
    }

    private NamedColumns(IEnumerable<(string Role, string Header)> names)
    {
        _names = [.. names];
        foreach (var (role, header) in _names.FindAll(name => name.Role is "time" or "end"))
        {
            var asked = Column.Of(0, header);
            if (asked.Name.Split("..", StringSplitOptions.TrimEntries) is [{ Length: > 0 } first, { Length: > 0 } last])
            {
                Across = new ColumnRange(role, first, last, asked.Remark);
                _names.Remove((role, header));
            }
        }
    }

    public ColumnRange? Across { get; }

    /// <summary>The index of the column with the times, where it is named by its number.</summary>
    public int? TimeColumn => _names.Where(name => name.Role is "time" or "end" or "hour").Select(name => IndexOf(name.Header)).FirstOrDefault();

    /// <summary>Of the columns that are named by their number. 0 if none is.</summary>
    public int HighestNumber => _names.Max(name => IndexOf(name.Header) + 1) ?? 0;

    /// <summary>A way to write the option, for a message.</summary>
    public static string Mend(string items) => $"--set \"{Option}={items}\"";

    /// <summary>The items of an option that is written "a=b, c=d".</summary>
    public static IEnumerable<string> Items(IEnumerable<string> texts) => texts.SelectMany(text => BetweenItems().Split(text)).Where(item => !string.IsNullOrWhiteSpace(item));

    /// <summary>Of a column that is named "3" or "#3", perhaps with a unit. Null for any other name.</summary>
    public static int? IndexOf(string name) =>
        int.TryParse(Column.Of(0, name).Name.TrimStart('#'), NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 ? number - 1 : null;

    /// <summary>The column, and the unit that the user put behind its name. A number is a header's name if one has it, and else a place.</summary>
    public static (int Index, string? Unit)? Find(string[] header, string name)
    {
        var asked = Column.Of(0, name);
        var unit = asked.Remark.Length > 0 ? asked.Remark : null;
        var place = IndexOf(name);
        if (place is null || !name.StartsWith('#') || header.Contains(asked.Name))
        {
            if (Array.FindIndex(header, cell => Spelling.Plain(cell) == Spelling.Plain(name)) is >= 0 and var whole)
            {
                return (whole, null);
            }

            if (Array.FindIndex(header, cell => Column.Of(0, cell).Plain == asked.Plain) is >= 0 and var start)
            {
                return (start, unit);
            }
        }

        return place < header.Length ? (place.Value, unit) : null;
    }

    /// <summary>Only the columns that are named by their header.</summary>
    public NamedColumns WithoutNumbers() => new(_names.Where(name => IndexOf(name.Header) is null));

    public Column[] Apply(Table table)
    {
        var header = table.Header;
        var columns = Column.AllOf(header);
        foreach (var (role, name) in _names)
        {
            if (Find(header, name) is var (index, unit))
            {
                var remark = unit ?? (Roles.Contains(role) && role != "cav" ? columns[index].Remark : columns[index].Name + columns[index].Remark);
                columns[index] = new Column(index, header[index], role, remark) { IsNamed = true };
            }
        }

        return columns;
    }

    /// <summary>The first name that the header lacks.</summary>
    public string? MissingIn(string[] header) => _names.Select(each => each.Header).FirstOrDefault(name => Find(header, name) is null);

    /// <summary>Refuses a column with two roles, and a role of one column that is given to two.</summary>
    public void Check(string[] header)
    {
        var found = _names.Select(name => (name.Role, Find(header, name.Header)?.Index)).Where(each => each.Index is not null).Distinct().ToList();
        if (found.GroupBy(each => each.Index).FirstOrDefault(same => same.Count() > 1) is { } column)
        {
            throw new InputException($"{Option} makes column {column.Key + 1} both {string.Join(" and ", column.Select(each => each.Role))}. Keep one.");
        }

        if (found.GroupBy(each => each.Role).FirstOrDefault(same => same.Count() > 1 && same.Key != "ignore" && Roles.Contains(same.Key)) is { } role)
        {
            throw new InputException(
                $"{Option} names two columns as {role.Key}. Keep one. The parts of a time are date, hour and minute, and {RowFilter.Option} chooses rows by any further column.");
        }
    }

    private static (string Role, string Header) Parse(string item)
    {
        if (item.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } role, var header])
        {
            throw new InputException($"{Option}: {Spelling.Quote(item)} does not say what the column holds. Write it like time=Zeit, flow=q.");
        }

        var column = Column.Of(0, role);
        return Roles.Contains(column.Plain) ? (column.Plain, header)
            : new[] { null, "mainline", "ramp" }.Any(road => ValueColumn.Of(column, road) is not null) ? (role, header)
            : throw new InputException($"{Option}: a column cannot hold {Spelling.Quote(role)}. {Spelling.Hint(role, [.. Roles, "flow", "mainline", "ramp", "lane 1", "cars", "trucks", "truck share", "speed"])}");
    }

    [GeneratedRegex("[,;](?=[^,;=]*=)")]
    private static partial Regex BetweenItems();
}
