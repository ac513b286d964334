using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>Reads Network.Merge: one merge's id, several joined by +, or all.</summary>
internal static class ChosenMerges
{
    public const string All = "all";

    private const int MergesListed = 10;

    /// <summary>The ids of the merges that the option names.</summary>
    public static HashSet<string> In(string? option, IReadOnlyList<Merge> merges, string network)
    {
        if (merges.Count == 0)
        {
            throw new InputException($"{network} has no on-ramp merge: {Merge.Definition}");
        }

        if (string.IsNullOrEmpty(option))
        {
            return [merges[0].Id];
        }

        if (Find(option, merges) is { } one)
        {
            return [one.Id];
        }

        if (IsAll(option))
        {
            return [.. merges.Select(merge => merge.Id)];
        }

        var chosen = new HashSet<string>();
        foreach (var name in option.Split('+', StringSplitOptions.TrimEntries))
        {
            var merge = Find(name, merges) ?? throw Unknown(name, merges, network);
            if (!chosen.Add(merge.Id))
            {
                throw new InputException($"--merge (Network.Merge) names the merge {merge.Id} twice. Remove one.");
            }
        }

        return chosen;
    }

    public static bool IsAll(string? option) => All.Equals(option?.Trim(), StringComparison.OrdinalIgnoreCase);

    private static Merge? Find(string name, IReadOnlyList<Merge> merges) =>
        merges.FirstOrDefault(merge => merge.Id == name)
        ?? (merges.Where(merge => merge.Junction == name || merge.Id.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only : null);

    private static InputException Unknown(string name, IReadOnlyList<Merge> merges, string network)
    {
        var more = merges.Count > MergesListed ? Invariant($" and {merges.Count - MergesListed} more") : "";
        var ids = string.Join(", ", merges.Take(MergesListed).Select(merge => merge.Id)) + more;
        return new InputException($"{network} has no single merge \"{name}\". Its merges are {ids}; mergetraci inspect describes them.");
    }
}
