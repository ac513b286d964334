namespace MergeTraci.Studies;

/// <summary>Matches names as people type them, and puts them into messages.</summary>
internal static class Spelling
{
    private const int LongestQuote = 60;

    /// <summary>Takes names with the same letters and digits as one.</summary>
    public static IEqualityComparer<string> Alike { get; } =
        EqualityComparer<string>.Create((one, other) => Plain(one ?? "") == Plain(other ?? ""), name => Plain(name).GetHashCode(StringComparison.Ordinal));

    /// <summary>Only the letters and digits, in lower case: "Dead-End" and "dead_end" are one name.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(LongestQuote).Select(letter => char.IsControl(letter) ? ' ' : letter))}{(text.Length > LongestQuote ? "..." : "")}\"";

    public static string List(IEnumerable<string> names) => string.Join(", ", names);

    /// <summary>Such as "1 case" or "2 cases".</summary>
    public static string Count(int count, string thing) => FormattableString.Invariant($"{count} {thing}{(count == 1 ? "" : "s")}");

    /// <summary>The first few items, and how many more there are.</summary>
    public static string Few(IEnumerable<string> items, int most)
    {
        var all = items.ToList();
        return List(all.Take(most)) + (all.Count > most ? FormattableString.Invariant($" and {all.Count - most} more") : "");
    }

    /// <summary>A sentence that names the likely choice, if there is one, and all the choices.</summary>
    public static string Hint(string typed, IEnumerable<string> choices) =>
        (Nearest(typed, choices, choice => choice) is { } likely ? $"Did you mean {likely}? " : "") + $"The choices are {List(choices)}.";

    /// <summary>The candidate that was most likely meant: one that is a few slips away, or whose name starts with what was typed.</summary>
    public static T? Nearest<T>(string typed, IEnumerable<T> candidates, Func<T, string> nameOf)
        where T : class
    {
        var plain = Plain(typed);
        var allowed = Math.Clamp(plain.Length / 3, 1, 3);
        return plain.Length is 0 or > 200 ? null : candidates
            .Select(candidate => (Candidate: candidate, Name: Plain(nameOf(candidate))))
            .Select(each => (each.Candidate, Slips: Math.Min(Slips(plain, each.Name), plain.Length >= 3 && each.Name.StartsWith(plain, StringComparison.Ordinal) ? allowed : int.MaxValue)))
            .Where(each => each.Slips <= allowed)
            .OrderBy(each => each.Slips)
            .FirstOrDefault().Candidate;
    }

    /// <summary>The edit distance, in which swapping two neighbours is one slip.</summary>
    private static int Slips(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
