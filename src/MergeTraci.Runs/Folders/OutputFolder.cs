using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Keeps results from overwriting a user's files: a hidden marker shows that the results' names in a folder are MergeTraci's.</summary>
internal static class OutputFolder
{
    public static string MarkerOf(string folder, string kind) => Path.Combine(folder, ".mergetraci-" + kind);

    /// <summary>Makes the first of "prefix-1", "prefix-2" and so on that does not exist, even while other processes do the same.</summary>
    public static string ClaimNew(string prefix, string kind) => Disk.Writing(prefix, () =>
        Enumerable.Range(1, int.MaxValue - 1).Select(number => $"{prefix}-{number}").First(folder => !Path.Exists(folder) && IsFirstToMark(folder, kind)));

    /// <summary>Makes the folder ready for results of one kind, such as "run" or "study".</summary>
    /// <exception cref="InputException">One of the names is taken by something else.</exception>
    public static void Claim(string folder, string kind, params string[] names)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new InputException($"\"{folder}\" is not a folder. Choose another --out folder.");
        }

        // The marker is looked for last: another process may claim the folder at this moment, and it writes the marker first.
        var (taken, marker) = (Array.Find(names, name => Path.Exists(Path.Combine(folder, name))), MarkerOf(folder, kind));
        if (File.Exists(marker))
        {
            return;
        }

        if (taken is not null)
        {
            throw new InputException($"{Path.Combine(folder, taken)} exists and is not from an earlier {kind}, so it will not be overwritten. Choose another --out folder, or move it away.");
        }

        Disk.Writing(folder, () =>
        {
            Directory.CreateDirectory(folder);
            new FileStream(marker, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite).Dispose();
        });
    }

    /// <summary>Removes a folder from <see cref="ClaimNew"/> that nothing was stored in.</summary>
    public static void DeleteIfUnused(string folder, string kind)
    {
        if (Directory.Exists(folder) && Directory.GetFileSystemEntries(folder) is [var only] && only == MarkerOf(folder, kind))
        {
            Disk.Delete(folder);
        }
    }

    private static bool IsFirstToMark(string folder, string kind)
    {
        Directory.CreateDirectory(folder);
        try
        {
            new FileStream(MarkerOf(folder, kind), FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite).Dispose();
            return true;
        }
        catch (IOException) when (File.Exists(MarkerOf(folder, kind)))
        {
            return false;
        }
    }
}
