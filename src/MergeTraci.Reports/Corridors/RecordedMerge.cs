using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>One merge of a corridor's stored run.</summary>
internal sealed record RecordedMerge(MergeSummary Summary, Recording Recording)
{
    public Header Header => Recording.Header;

    public string Name => $"Ramp {Summary.Id}";

    /// <exception cref="InputException">A recording is missing or damaged.</exception>
    public static RecordedMerge[] AllIn(string runFolder, IReadOnlyList<MergeSummary> merges) =>
        [.. merges.Select((merge, index) => new RecordedMerge(merge, Recording.Open(Path.Combine(RunFiles.FolderOf(runFolder, index), RunFiles.Recording))))];
}
