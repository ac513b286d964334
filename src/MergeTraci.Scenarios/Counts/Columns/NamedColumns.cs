using System.Text.RegularExpressions;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>The option Demand.Counts.Columns, which gives columns the names under which they are understood.</summary>
internal sealed partial class NamedColumns
{
    public const string Option = "Demand.Counts.Columns";

    private static readonly string[] Roles = ["date", "time", "end", "station", "lane", "class", "cav", "ignore"];

    private readonly (string Role, string Header)[] _names;

    /// <exception cref="InputException">An item is wrong.</exception>
    public NamedColumns(IEnumerable<string> items) =>
        _names = [.. items.SelectMany(item => BetweenItems().Split(item)).Where(item => !string.IsNullOrWhiteSpace(item)).Select(Parse)];

    /// <summary>A way to write the option, for a message.</summary>
    public static string Mend(string items) => $"--set \"{Option}={items}\"";

    public Column[] Apply(string[] header)
    {
        var columns = header.Select((cell, index) => Column.Of(index, cell)).ToArray();
        foreach (var (role, name) in _names)
        {
            if (Find(header, name) is var (index, unit))
            {
                columns[index] = new Column(index, header[index], role, unit ?? (role is "time" or "end" ? columns[index].Remark : header[index])) { IsNamed = true };
            }
        }

        return columns;
    }

    /// <summary>The first name that the header lacks.</summary>
    public string? MissingIn(string[] header) => _names.Select(each => each.Header).FirstOrDefault(name => Find(header, name) is null);

    /// <summary>The column, and the unit that the user put behind its name.</summary>
    private static (int Index, string? Unit)? Find(string[] header, string name)
    {
        var asked = Column.Of(0, name);
        var whole = Array.FindIndex(header, cell => Spelling.Plain(cell) == Spelling.Plain(name));
        var start = Array.FindIndex(header, cell => Column.Of(0, cell).Plain == asked.Plain);
        return whole >= 0 ? (whole, null) : start >= 0 ? (start, asked.Remark.Length > 0 ? asked.Remark : null) : null;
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
            : throw new InputException($"{Option}: a column cannot hold {Spelling.Quote(role)}. {Spelling.Hint(role, [.. Roles, "flow", "mainline", "ramp", "lane 1", "trucks", "truck share", "speed"])}");
    }

    [GeneratedRegex("[,;](?=[^,;=]*=)")]
    private static partial Regex BetweenItems();
}
