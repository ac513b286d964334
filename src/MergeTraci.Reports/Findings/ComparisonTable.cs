using MergeTraci.Studies;

namespace MergeTraci.Reports;

/// <summary>Published values beside ours. Each quantity is shown as published | ours ± interval | verdict, with its rule under the table.</summary>
internal sealed record ComparisonTable : Exhibit
{
    /// <summary>The headers of the columns that name a row, such as "Scenario".</summary>
    public required IReadOnlyList<string> Keys { get; init; }

    /// <summary>Up to three read well; split a wider table.</summary>
    public required IReadOnlyList<Quantity> Quantities { get; init; }

    public required IReadOnlyList<ComparisonRow> Rows { get; init; }
}

/// <summary>A value for each of the table's keys, and a cell for each of its quantities.</summary>
internal sealed record ComparisonRow(IReadOnlyList<string> Keys, IReadOnlyList<Compared> Cells);

/// <summary>Something that is compared. The name carries the unit: "Ramp delay (s)".</summary>
internal sealed record Quantity(string Name, int Decimals, Tolerance Tolerance)
{
    /// <summary>The tolerance in words, in the unit that the name ends with.</summary>
    public string Rule() => Tolerance.Describe(Name.Split(" (") is [_, .., [.. var unit, ')']] ? (unit == "%" ? " percentage points" : " " + unit) : "");

    /// <summary>Judges a value by this quantity's rule. The cause is kept only if the value does not reproduce.</summary>
    public Compared Compare(double? published, Measured? ours, string? cause = null) =>
        Compared.Of(published is { } value ? Measured.Exact(value).Format(Decimals) : Compared.Absent, ours?.Format(Decimals) ?? Compared.Absent, Tolerance.Judge(published, ours), cause)
        with
        { PublishedValue = published, OurValue = ours };
}

/// <summary>One published value beside ours, as text and, where they are numbers, as numbers.</summary>
internal sealed record Compared(string Published, string Ours, Verdict Verdict, string? Cause)
{
    public const string Absent = "N/A";

    public double? PublishedValue { get; init; }

    public Measured? OurValue { get; init; }

    /// <summary>Compares two texts, such as two decisions or two "N/A", which must be equal.</summary>
    public static Compared Text(string published, string ours, string? cause = null) =>
        Of(published, ours, published == ours ? Verdict.Reproduced : Verdict.Differs, cause);

    public static Compared Of(string published, string ours, Verdict verdict, string? cause) =>
        new(published, ours, verdict, verdict == Verdict.Reproduced ? null : cause);
}

internal enum Verdict
{
    /// <summary>One of the two values is missing.</summary>
    NotCompared,

    Reproduced,

    /// <summary>Our mean is outside the tolerance, but its 95% interval reaches into it.</summary>
    Inconclusive,

    Differs,
}

/// <summary>How far from the published value ours may lie: the larger of an amount and a share of the published value.</summary>
internal sealed record Tolerance(double Absolute, double Relative = 0)
{
    public static Tolerance Exact { get; } = new(0);

    public Verdict Judge(double? published, Measured? ours)
    {
        if (published is not { } value || ours is null)
        {
            return Verdict.NotCompared;
        }

        // The last term keeps a value on the very edge from being judged by its binary rounding.
        var allowed = Math.Max(Absolute, Relative * Math.Abs(value)) + 1e-9;
        var distance = Math.Abs(ours.Mean - value);

        // Several seeds lack an interval only where it has no bounds.
        var reach = ours.HalfWidth ?? (ours.Count > 1 ? double.PositiveInfinity : 0);
        return distance <= allowed ? Verdict.Reproduced
            : distance <= allowed + reach ? Verdict.Inconclusive
            : Verdict.Differs;
    }

    /// <summary>The rule in words. The unit, if there is one, starts with a space.</summary>
    public string Describe(string unit = "") => (Absolute, Relative) switch
    {
        (0, 0) => "equal",
        (_, 0) => FormattableString.Invariant($"within {Absolute:0.####}{unit}"),
        (0, _) => FormattableString.Invariant($"within {Relative * 100:0.##}%"),
        _ => FormattableString.Invariant($"within {Absolute:0.####}{unit} or {Relative * 100:0.##}%, whichever is more"),
    };
}
