namespace MergeTraci.Reports;

internal readonly record struct TextCell(string Text, Verdict? Verdict = null);

/// <summary>A column's header. Neighbours with the same <paramref name="Group"/> stand under it together.</summary>
internal sealed record TextColumn(string Name, string? Group = null)
{
    public string FullName => Group is null || Name == TextTable.Ours || Name == TextTable.VerdictHeader ? Name : $"{Group}: {Name.ToLowerInvariant()}";
}

/// <summary>Any table of a report as cells of text, the same for the page, Markdown and the console.</summary>
internal sealed record TextTable(string Title, string? Caption, IReadOnlyList<TextColumn> Columns, IReadOnlyList<IReadOnlyList<TextCell>> Rows, IReadOnlyList<string> Footnotes)
{
    public const string Published = "Published", Ours = "Ours", VerdictHeader = "Verdict";

    public const string VerdictRule =
        "A value is \"reproduced\" if our mean lies within the tolerance stated under its table, \"inconclusive\" if only its 95% interval reaches "
        + "that far, and else it \"differs\". A number behind a verdict points to the likely cause. ± is half the 95% interval over the seeds; a reduction has none where its baseline's reaches zero.";

    /// <summary>Null for a figure.</summary>
    public static TextTable? From(Exhibit exhibit) => exhibit switch
    {
        ComparisonTable table => From(table),
        ClaimTable table => From(table),
        PlainTable table => new(table.Title, table.Caption, [.. table.Headers.Select(name => new TextColumn(name))], [.. table.Rows.Select(row => row.Select(text => new TextCell(text)).ToList())], []),
        _ => null,
    };

    /// <summary>How many values of each table got each verdict. Null if nothing was compared.</summary>
    public static TextTable? Tally(IEnumerable<TextTable> tables)
    {
        Verdict[] verdicts = [Verdict.Reproduced, Verdict.Inconclusive, Verdict.Differs];
        var rows = tables
            .Select(table => (table.Title, Counts: verdicts.Select(verdict => table.Rows.Sum(row => row.Count(cell => cell.Verdict == verdict))).ToList()))
            .Where(table => table.Counts.Sum() > 0)
            .Select(table => table.Counts.Select(count => FormattableString.Invariant($"{count}")).Prepend(table.Title).Select(text => new TextCell(text)).ToList())
            .ToList();
        return rows.Count == 0 ? null : new("Verdicts", VerdictRule, [new("Table"), .. verdicts.Select(verdict => new TextColumn(verdict.ToString()))], rows, []);
    }

    /// <summary>Whether a column holds numbers, which line up on the right.</summary>
    public bool IsNumeric(int column) =>
        Rows.Select(row => row.ElementAtOrDefault(column).Text ?? "").Where(text => text.Any(char.IsDigit)).ToList() is { Count: > 0 } texts
        && texts.TrueForAll(text => text.All(letter => char.IsDigit(letter) || ".,±+-−%/() ".Contains(letter, StringComparison.Ordinal)) && text.LastIndexOf('-') <= 0);

    private static TextTable From(ComparisonTable table)
    {
        var causes = new List<string>();
        var rows = table.Rows.Select(row => (IReadOnlyList<TextCell>)
        [
            .. row.Keys.Select(key => new TextCell(key)),
            .. row.Cells.SelectMany(cell => (TextCell[])[new(cell.Published), new(cell.Ours), Judged(cell.Verdict, cell.Cause, causes)]),
        ]).ToList();
        var columns = table.Quantities.SelectMany(quantity => ((string[])[Published, Ours, VerdictHeader]).Select(name => new TextColumn(name, quantity.Name)));
        var rules = table.Quantities.GroupBy(quantity => quantity.Rule()).ToList();
        var rule = rules.Count == 1 ? rules[0].Key : string.Join(". ", rules.Select(same => $"{string.Join(", ", same.Select(quantity => quantity.Name.Split(" (")[0]))}: {same.Key}"));
        return new(table.Title, table.Caption, [.. table.Keys.Select(key => new TextColumn(key)), .. columns], rows, [$"Tolerance{(rules.Count == 1 ? ':' : '.')} {rule}.", .. Numbered(causes)]);
    }

    private static TextTable From(ClaimTable table)
    {
        var causes = new List<string>();
        var rows = table.Claims.Select(claim => (IReadOnlyList<TextCell>)[new(claim.Published), new(claim.Ours), Judged(claim.Verdict, claim.Cause, causes)]).ToList();
        return new(table.Title, table.Caption, [new(Published), new(Ours), new(VerdictHeader)], rows, [.. Numbered(causes)]);
    }

    private static TextCell Judged(Verdict verdict, string? cause, List<string> causes)
    {
        var word = verdict == Verdict.NotCompared ? "not compared" : verdict.ToString().ToLowerInvariant();
        if (cause is null || verdict == Verdict.Reproduced)
        {
            return new(word, verdict);
        }

        if (!causes.Contains(cause))
        {
            causes.Add(cause);
        }

        return new(FormattableString.Invariant($"{word} ({causes.IndexOf(cause) + 1})"), verdict);
    }

    private static IEnumerable<string> Numbered(List<string> causes) => causes.Select((cause, i) => FormattableString.Invariant($"({i + 1}) {cause}"));
}
