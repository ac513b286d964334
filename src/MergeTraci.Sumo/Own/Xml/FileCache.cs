using System.Collections.Concurrent;

namespace MergeTraci.Sumo;

/// <summary>Keeps what was read from a file until its contents change, so that a sweep parses a large network once.</summary>
internal sealed class FileCache<TKey, TValue>
{
    private readonly ConcurrentDictionary<(string, string, TKey), Lazy<TValue>> _values = new();

    public TValue Get(string path, TKey key, Func<TValue> read) =>
        HashOf(path) is { } hash ? _values.GetOrAdd((path, hash, key), _ => new Lazy<TValue>(read)).Value : read();

    /// <summary>Null where the reader is to say what is wrong with the file.</summary>
    private static string? HashOf(string path)
    {
        try
        {
            return FileHash.Target(path).Length > (long)XmlLimits.FileMegabytes << 20 ? null : FileHash.Of(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
