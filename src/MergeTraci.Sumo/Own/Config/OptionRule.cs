namespace MergeTraci.Sumo;

/// <summary>What becomes of an option of the user's configuration.</summary>
internal enum OptionFate
{
    /// <summary>It goes to SUMO.</summary>
    Carried,

    /// <summary>It becomes part of the scenario, where the user may set it otherwise.</summary>
    Read,

    /// <summary>The run goes without it, and says so.</summary>
    Overridden,

    Refused,
}

/// <summary>What an option's value is.</summary>
internal enum OptionKind
{
    Value,

    /// <summary>A comma between digits parts two items here.</summary>
    List,

    /// <summary>XML files that SUMO reads.</summary>
    XmlFiles,

    /// <summary>Files of any other format that SUMO reads, or a folder of them.</summary>
    OtherFiles,

    Output,
}

/// <summary>One decision, for some of SUMO's options.</summary>
/// <param name="Kind">What their values are.</param>
/// <param name="Own">What becomes of them with the user's vehicles.</param>
/// <param name="Drawn">What becomes of them with a drawn demand.</param>
/// <param name="Why">The reason for overriding or refusing them, as a clause.</param>
/// <param name="Names">
/// The options, parted by white space, each as <c>name|synonym=value</c>. The value is the one that holds where the option is left out.
/// <c>a.{b,c}</c> stands for <c>a.b a.c</c>.
/// </param>
internal sealed record OptionRule(OptionKind Kind, OptionFate Own, OptionFate Drawn, string Why, string Names)
{
    public IEnumerable<KnownOption> Options => Names.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).SelectMany(Expand).Select(Parse);

    public OptionFate FateWith(bool ownVehicles) => ownVehicles ? Own : Drawn;

    /// <summary>Every copy of the same braces takes the same word, so that a synonym can follow its name.</summary>
    private static IEnumerable<string> Expand(string entry)
    {
        var open = entry.IndexOf('{', StringComparison.Ordinal);
        if (open < 0)
        {
            return [entry];
        }

        var braces = entry[open..(entry.IndexOf('}', StringComparison.Ordinal) + 1)];
        return braces[1..^1].Split(',').SelectMany(word => Expand(entry.Replace(braces, word, StringComparison.Ordinal)));
    }

    private KnownOption Parse(string entry)
    {
        var parts = entry.Split('=');
        var names = parts[0].Split('|');
        return new KnownOption(names[0], names[1..], parts.ElementAtOrDefault(1), this);
    }
}

/// <summary>One of SUMO's options, spelt as SUMO spells it. <paramref name="WhenLeftOut"/> is null where the table does not give that value.</summary>
internal sealed record KnownOption(string Name, IReadOnlyList<string> Synonyms, string? WhenLeftOut, OptionRule Rule);
