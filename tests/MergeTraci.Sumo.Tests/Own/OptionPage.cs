using System.Text.RegularExpressions;

namespace MergeTraci.Sumo.Tests;

/// <summary>Writes the table of docs/reference/generated/sumo-options.md from <see cref="OptionTable"/>.</summary>
internal static class OptionPage
{
    /// <summary>Fewer options than this are shorter by their names.</summary>
    private const int SmallestGroup = 3;

    public static string Table()
    {
        var options = OptionTable.Rules.SelectMany(rule => rule.Options).Select(option => (option.Name, Cells: CellsOf(option.Rule))).ToList();

        // A pattern stands in the row that has most of its options. The others are named in their own rows.
        var patterns = options.CountBy(option => (Pattern: PatternOf(option.Name), option.Cells))
            .Where(group => group.Value >= SmallestGroup)
            .OrderByDescending(group => group.Value)
            .DistinctBy(group => group.Key.Pattern)
            .Select(group => group.Key)
            .ToHashSet();
        var rows = options
            .GroupBy(option => option.Cells, option => patterns.Contains((PatternOf(option.Name), option.Cells)) ? PatternOf(option.Name) : option.Name)
            .Select(row => $"| {row.Key} | {string.Join(", ", row.Distinct().Order(StringComparer.Ordinal).Select(name => $"`{name}`"))} |\n");
        return "| Own vehicles | Drawn demand | Why not carried | Options |\n|---|---|---|---|\n" + string.Concat(rows);
    }

    private static string CellsOf(OptionRule rule) => $"{Cell(rule.Own, rule.Kind)} | {Cell(rule.Drawn, rule.Kind)} | "
        + (rule.Why.Length > 0 ? $"{char.ToUpperInvariant(rule.Why[0])}{rule.Why[1..]}." : "");

    private static string Cell(OptionFate fate, OptionKind kind) => (fate, kind) switch
    {
        (OptionFate.Carried, OptionKind.XmlFiles or OptionKind.OtherFiles) => "Input",
        (OptionFate.Carried, OptionKind.Output) => "Output",
        _ => fate.ToString(),
    };

    private static string PatternOf(string name) =>
        name.EndsWith("-output", StringComparison.Ordinal) ? "*-output"
        : name.Contains("-output.", StringComparison.Ordinal) ? "*-output.*"
        : Regex.Match(name, @"^(meso-|[^.]+\.)") is { Success: true } prefix ? prefix.Value + "*"
        : name;
}
