using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>The merge that a merge's mainline reaches next, the metres between the two merge points, and whether it is that merge's ramp.</summary>
internal readonly record struct NextMerge(string Id, double Metres, bool IsByRamp);

/// <summary>Finds which merges follow one another on a carriageway.</summary>
internal static class MainlineOrder
{
    /// <summary>A road that goes on for longer before it becomes a ramp is a freeway of its own.</summary>
    private const double LongestRampMetres = 500;

    /// <summary>The merge that a mainline reaches next. <paramref name="merges"/> has each merge under the edge after it.</summary>
    public static NextMerge? After(MergeJunction merge, IReadOnlyDictionary<NetEdge, (MergeJunction Junction, string Id)> merges)
    {
        var passed = new HashSet<NetEdge>();
        var metres = merge.AfterStart;
        for (var edge = merge.After; passed.Add(edge);)
        {
            var onward = edge.Exits.GroupBy(link => link.To.Edge).OrderByDescending(road => road.Count()).ThenBy(road => edge.TurnTo(road.Key)).FirstOrDefault();
            if (onward is null)
            {
                return null;
            }

            metres += edge.Length + onward.First().Length;
            if (merges.TryGetValue(onward.Key, out var next))
            {
                var isByRamp = next.Junction.Mainline[0].From.Edge != edge;
                return isByRamp && metres > LongestRampMetres ? null : new NextMerge(next.Id, metres - next.Junction.AfterStart, isByRamp);
            }

            edge = onward.Key;
        }

        return null;
    }

    /// <summary>The chosen merges with their places: the mainline with the most of them first, and on each from upstream to downstream.</summary>
    public static (Merge Merge, MergePlace Place)[] Of(IReadOnlyList<Merge> all, IReadOnlySet<string> chosen)
    {
        var left = all.ToDictionary(merge => merge.Id);
        var reached = all.Select(NextOnMainline).ToHashSet();

        // On a ring road every merge is reached from another, and the first of the list starts it.
        var mainlines = all.OrderBy(merge => reached.Contains(merge.Id))
            .Select(start => Follow(start.Id, left).Where(each => chosen.Contains(each.Merge.Id)).ToArray())
            .ToArray();
        return
        [
            .. from mainline in mainlines.Where(merges => merges.Length > 0).OrderByDescending(merges => merges.Length).Index()
               from each in mainline.Item
               let onRampOf = each.Merge.Next is { IsByRamp: true } next && chosen.Contains(next.Id) ? next.Id : null
               select (each.Merge, new MergePlace(each.Merge.Id, mainline.Index, Math.Round(each.Metres - mainline.Item[0].Metres, 2)) { OnRampOf = onRampOf }),
        ];
    }

    private static string? NextOnMainline(Merge merge) => merge.Next is { IsByRamp: false } next ? next.Id : null;

    private static IEnumerable<(Merge Merge, double Metres)> Follow(string? id, Dictionary<string, Merge> left)
    {
        for (var metres = 0.0; id is not null && left.Remove(id, out var merge); id = NextOnMainline(merge))
        {
            yield return (merge, metres);
            metres += merge.Next?.Metres ?? 0;
        }
    }
}
