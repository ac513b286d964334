using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;

namespace MergeTraci.Sumo;

/// <summary>The hash of a file's contents. Size and time stamp will not do, since copying and unpacking can keep both.</summary>
internal static class FileHash
{
    /// <summary>A larger file takes too long to read for every question, so its hash is trusted for a while if its size and time stamp stay.</summary>
    private const long AlwaysReadBytes = 16 << 20;

    private static readonly TimeSpan Trust = TimeSpan.FromSeconds(5);
    private static readonly ConcurrentDictionary<(string, long, DateTime), (string Hash, long ReadAt)> Large = new();

    /// <summary>Null if there is no such file. A link stands for its target.</summary>
    public static string? Of(string path)
    {
        if (Target(path) is not { Exists: true } file)
        {
            return null;
        }

        if (file.Length <= AlwaysReadBytes)
        {
            return Read(file);
        }

        var key = (file.FullName, file.Length, file.LastWriteTimeUtc);
        if (!Large.TryGetValue(key, out var known) || Stopwatch.GetElapsedTime(known.ReadAt) > Trust)
        {
            Large[key] = known = (Read(file), Stopwatch.GetTimestamp());
        }

        return known.Hash;
    }

    public static FileInfo Target(string path) => new FileInfo(path) is var file && file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);

    private static string Read(FileInfo file)
    {
        // A device or a pipe has no length, and reading it may never end.
        using var contents = file.Length == 0 ? Stream.Null : file.OpenRead();
        return Convert.ToHexStringLower(SHA256.HashData(contents));
    }
}
