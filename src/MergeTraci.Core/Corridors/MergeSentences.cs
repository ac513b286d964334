namespace MergeTraci.Core;

/// <summary>Gathers what is said at several merges, so that a summary says each thing once.</summary>
internal static class MergeSentences
{
    /// <summary>Each distinct sentence, after the merges at which it was said. One that was said at all of them stands alone.</summary>
    public static IEnumerable<string> Grouped(IReadOnlyList<MergePlace> places, Func<int, IEnumerable<string?>> saidAt) =>
        from said in places.Index().SelectMany(merge => saidAt(merge.Index).OfType<string>().Distinct(), (merge, sentence) => (merge.Item.Id, Sentence: sentence))
        group said.Id by said.Sentence into ids
        select ids.Count() == places.Count ? ids.Key : $"At {Named([.. ids])}: {ids.Key}";

    private static string Named(string[] ids) => ids is [var only] ? $"merge {only}" : $"merges {string.Join(", ", ids)}";
}
