using System.Text.Json.Serialization;
using MergeTraci.Studies;

namespace MergeTraci.Reports;

/// <summary>What a reproduction found, as data only. All text is plain: neither HTML nor Markdown.</summary>
internal sealed record Findings
{
    /// <summary>The main results, a sentence each, with measured numbers.</summary>
    public IReadOnlyList<string> Headlines { get; init; } = [];

    /// <summary>How the experiment was set up: model, seeds, duration, baseline. The engine and the versions are added for you.</summary>
    public IReadOnlyList<Fact> Setup { get; init; } = [];

    /// <summary>Tables, claims and figures, in the order in which they are shown.</summary>
    public IReadOnlyList<Exhibit> Exhibits { get; init; } = [];

    /// <summary>Where the reproduction departs from the paper, and why.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Reasons to read the numbers with care.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

internal sealed record Fact(string Name, string Value);

/// <summary>A table or a figure.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(ComparisonTable), "comparison")]
[JsonDerivedType(typeof(PlainTable), "table")]
[JsonDerivedType(typeof(ClaimTable), "claims")]
[JsonDerivedType(typeof(Figure), "figure")]
internal abstract record Exhibit
{
    /// <summary>Such as "Table 5: mean delay".</summary>
    public required string Title { get; init; }

    /// <summary>A few sentences on what is shown and how to read it.</summary>
    public string? Caption { get; init; }
}

/// <summary>A table of text that is already formatted; see <see cref="Measured.Format"/>.</summary>
internal sealed record PlainTable : Exhibit
{
    public required IReadOnlyList<string> Headers { get; init; }

    public required IReadOnlyList<IReadOnlyList<string>> Rows { get; init; }
}

/// <summary>Findings that a paper states in words, each put to a test.</summary>
internal sealed record ClaimTable : Exhibit
{
    public required IReadOnlyList<Claim> Claims { get; init; }
}

/// <summary>What the paper says, what we measured by which test, and the likely cause where the two part.</summary>
internal sealed record Claim(string Published, string Ours, Verdict Verdict, string? Cause = null);
