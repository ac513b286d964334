namespace MergeTraci.Reports;

/// <summary>What a report says. Runs, studies and reproductions all come down to this.</summary>
internal sealed record Page(string Title, string Subtitle, Findings Findings)
{
    /// <summary>A clip for each merge of a run with a recording.</summary>
    public IReadOnlyList<ReplayClip> Replay { get; init; } = [];

    /// <summary>Files beside the page that are worth a link, by their paths from it.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Text files that are written with the page, by their names.</summary>
    public IReadOnlyDictionary<string, string> Companions { get; init; } = new Dictionary<string, string>();

    /// <summary>The LaTeX file of each of <see cref="AllTables"/>, by its path from the page. Empty where none were written.</summary>
    public IReadOnlyList<string> LatexFiles { get; init; } = [];

    /// <summary>With the tally of verdicts first, where there is one.</summary>
    public IEnumerable<TextTable> AllTables => Tables.Prepend(TextTable.Tally(Tables)).OfType<TextTable>();

    public IEnumerable<TextTable> Tables => Findings.Exhibits.Select(TextTable.From).OfType<TextTable>();
}
