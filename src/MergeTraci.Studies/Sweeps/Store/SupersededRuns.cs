namespace MergeTraci.Studies;

/// <summary>Counts the wanted runs that only other code has stored.</summary>
internal sealed class SupersededRuns
{
    private readonly HashSet<CodeStamp> _codes = [];

    public int Count { get; private set; }

    /// <summary>Null is a run that no other code has stored.</summary>
    public void Add(CodeStamp? code)
    {
        if (code is not null)
        {
            _codes.Add(code);
            Count++;
        }
    }

    public string Describe(string folder) => FormattableString.Invariant(
        $"{Count} of the runs in {folder} were stored by different code: MergeTraci {Spelling.List(_codes.Select(code => code.ToString()))}, and this is {CodeStamp.Current}.");
}
