namespace MergeTraci.Studies.Counts;

/// <summary>What there is to say about how a file was read. A sentence is kept once.</summary>
internal sealed class Remarks
{
    private readonly OrderedDictionary<string, bool> _sentences = [];
    private readonly OrderedDictionary<string, (int Count, int FirstLine, bool IsWarning)> _tallies = [];

    public IReadOnlyList<string> Notes => Sentences(warnings: false);

    public IReadOnlyList<string> Warnings => Sentences(warnings: true);

    public void Note(string sentence) => _sentences.TryAdd(sentence, false);

    public void Warn(string sentence) => _sentences.TryAdd(sentence, true);

    public void Add(string sentence, bool isWarning) => _sentences.TryAdd(sentence, isWarning);

    /// <summary>Counts a row to which something applies.</summary>
    public void Tally(string what, int line, bool isWarning = false) =>
        _tallies[what] = _tallies.TryGetValue(what, out var tally) ? tally with { Count = tally.Count + 1 } : (1, line, isWarning);

    private string[] Sentences(bool warnings) =>
    [
        .. _sentences.Where(each => each.Value == warnings).Select(each => each.Key),
        .. _tallies.Where(each => each.Value.IsWarning == warnings).Select(each =>
            $"{each.Key}: {(each.Value.Count == 1 ? "" : Spelling.Count(each.Value.Count, "row") + ", from ")}line {each.Value.FirstLine}."),
    ];
}
