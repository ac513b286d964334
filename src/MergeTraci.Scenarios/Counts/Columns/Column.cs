using System.Buffers;
using System.Text.RegularExpressions;

namespace MergeTraci.Studies.Counts;

/// <summary>A column of a table of counts, under the name in its header or the one that the user gave it.</summary>
/// <param name="Index">Its place in a row.</param>
/// <param name="Header">As the file has it.</param>
/// <param name="Name">What it holds, without any brackets.</param>
/// <param name="Remark">What is said of it besides, such as a unit.</param>
internal sealed partial record Column(int Index, string Header, string Name, string Remark)
{
    /// <summary>Signs that an option's list, or a shell within double quotes, would not leave as they are.</summary>
    private static readonly SearchValues<char> Unquotable = SearchValues.Create(",;=\"$`\\");

    /// <summary>Whether the user named it.</summary>
    public bool IsNamed { get; init; }

    public bool IsIgnored => IsNamed && Name == "ignore";

    /// <summary>How an option names it.</summary>
    public string Reference => CanBeTyped(Header) ? Header : $"#{Index + 1}";

    /// <summary>The name's letters and digits.</summary>
    public string Plain => Spelling.Plain(Name);

    /// <summary>The words of its name and its remark.</summary>
    public string Said => Words($"{Name} {Remark}");

    public bool SaysPercent => Remark.Contains('%', StringComparison.Ordinal) || Name.Contains('%', StringComparison.Ordinal)
        || Said.Contains("percent", StringComparison.Ordinal) || Said.Contains("pct", StringComparison.Ordinal);

    /// <summary>Whether a file's text may stand in a command that a message suggests.</summary>
    public static bool CanBeTyped(string text) => text.Any(char.IsLetterOrDigit) && !text.AsSpan().ContainsAny(Unquotable);

    public static Column Of(int index, string header)
    {
        var bracket = header.AsSpan().IndexOfAny('(', '[');
        return bracket < 0 ? new(index, header, header, "") : new(index, header, header[..bracket].Trim(), header[bracket..]);
    }

    /// <summary>SUMO's CSV files have the name of an XML element before each attribute's, which is dropped.</summary>
    public static Column[] AllOf(string[] header)
    {
        const string Element = "interval_";
        var columns = header.Select((cell, index) => Of(index, cell));
        return header.Contains(Element + "begin", StringComparer.OrdinalIgnoreCase)
            ? [.. columns.Select(column => column with { Name = column.Name.Replace(Element, "", StringComparison.OrdinalIgnoreCase) })]
            : [.. columns];
    }

    /// <summary>Words and numbers in lower case, with a space between: "Lane1Flow_veh/h" is "lane 1 flow veh per h".</summary>
    public static string Words(string text) =>
        string.Join(' ', Word().Matches(text.Replace("/", " per ", StringComparison.Ordinal)).Select(word => word.Value.ToLowerInvariant()));

    public override string ToString() => Header switch
    {
        "" => Reference,
        { Length: < 30 } when Header.All(char.IsLetterOrDigit) => Header,
        _ => Spelling.Quote(Header),
    };

    [GeneratedRegex(@"[0-9]+|\p{Lu}{2,}s?(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();
}
