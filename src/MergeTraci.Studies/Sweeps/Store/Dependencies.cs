using MergeTraci.Core;
using MergeTraci.Sumo;

namespace MergeTraci.Studies;

/// <summary>
/// The files that a controller said it depends on, with their hashes. They are known only once it has run, so they are
/// stored in the run's folder and are no part of its key.
/// </summary>
internal sealed class Dependencies(string work)
{
    private const string FileName = "dependencies.json";

    /// <summary>In place of a hash. The controller may have read the file before the change, so no contents match it.</summary>
    private const string ChangedDuringRun = "changed during the run";

    private readonly DateTime _started = DateTime.UtcNow;
    private readonly Dictionary<string, string?> _files = [];

    /// <summary>A stored run's files by their full paths. The hash of one that was not there is null.</summary>
    /// <exception cref="InputException">The list is damaged.</exception>
    public static IReadOnlyDictionary<string, string?> Of(string runFolder) => Path.Combine(runFolder, FileName) is var path && File.Exists(path)
        ? ResultJson.Read<Stored>(path).Files ?? throw new InputException($"{FileName} has no files.")
        : [];

    /// <summary>The first file that is no longer as it was, if there is one.</summary>
    public static string? FirstChanged(IReadOnlyDictionary<string, string?> files) => files.Keys.FirstOrDefault(path => !Matches(path, files[path]));

    public void Add(string path)
    {
        path = Path.GetFullPath(path);
        if (_files.ContainsKey(path))
        {
            return;
        }

        try
        {
            var hash = Directory.Exists(path) ? throw new IOException("It is a folder. Name each file in it.") : FileHash.Of(path);
            var written = FileHash.Target(path).LastWriteTimeUtc;
            _files[path] = written > _started && written <= DateTime.UtcNow ? ChangedDuringRun : hash;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RunFailedException($"The controller depends on {path}, which cannot be read. {error.Message}", error);
        }

        File.WriteAllText(Path.Combine(work, FileName), ResultJson.Write(new Stored(JsonFile.FormatVersion, _files)));
    }

    private static bool Matches(string path, string? hash)
    {
        try
        {
            return FileHash.Of(path) == hash;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    private sealed record Stored(int FormatVersion, Dictionary<string, string?>? Files);
}
