using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>
/// The folder of a single run. The run writes into "unfinished" within it, and replaces an earlier run's files only once it
/// has succeeded. The marker lists those files, so that whatever the user has added stays.
/// </summary>
internal sealed class RunFolder : RunPlace
{
    public const string Kind = "run";

    private const string Unfinished = "unfinished";

    private readonly string _folder;
    private readonly IDisposable _held;
    private readonly CancellationToken _cancellation;

    public RunFolder(string folder, CancellationToken cancellation)
        : base(Path.Combine(folder, Unfinished))
    {
        OutputFolder.Claim(folder, Kind, RunFiles.Summary, RunFiles.Scenario, RunFiles.Cycles, RunFiles.Recording, RunFiles.Sumo, RunFiles.ControllerLog, RunFiles.Report, RunFiles.Figures, RunFiles.Merges, Unfinished);
        _folder = folder;
        _cancellation = cancellation;
        _held = Disk.Writing(folder, () => Disk.TryLock(Path.Combine(folder, ".lock")))
            ?? throw new InputException($"Another run is writing to {folder}. Wait for it, or choose another --out folder.");
        try
        {
            // If this run fails, an earlier one that was killed while it was being stored must still be whole.
            FolderLock.Take(folder, cancellation).Dispose();
            Disk.Writing(folder, () =>
            {
                Disk.Delete(Work);
                Directory.CreateDirectory(Work);
            });
        }
        catch
        {
            _held.Dispose();
            throw;
        }
    }

    /// <summary>Lists files among those that the next run into the folder replaces or removes.</summary>
    public static void Adopt(string folder, IEnumerable<string> names)
    {
        var marker = OutputFolder.MarkerOf(folder, Kind);
        if (File.Exists(marker) && names.Except(File.ReadAllLines(marker)).ToList() is { Count: > 0 } added)
        {
            File.AppendAllLines(marker, added);
        }
    }

    public override void Complete()
    {
        try
        {
            Disk.Writing(_folder, () => Commit(_folder, Work, _cancellation));
        }
        catch (StorageException error)
        {
            throw new StorageException($"{error.Message} This run is in {Work} until the next one starts.", error);
        }
    }

    public override void Abandon(Exception? error)
    {
        // After any other failure, SUMO's log and the scenario stay to be looked at.
        if (error is null or InfeasibleException or OperationCanceledException or StorageException)
        {
            Disk.TryDelete(Work);
        }
    }

    public override void Dispose()
    {
        _held.Dispose();
        base.Dispose();
    }

    private static void Commit(string folder, string work, CancellationToken cancellation)
    {
        using var held = FolderLock.Take(folder, cancellation);
        var earlier = File.ReadAllLines(OutputFolder.MarkerOf(folder, Kind)).Where(FileSwap.IsWithin).ToList();

        // The summary comes last, so a folder that has one is whole.
        string[] names = [.. FilesUnder(work, work).OrderBy(name => name == RunFiles.Summary)];
        Adopt(folder, names);

        var swap = new FileSwap(folder);
        try
        {
            swap.Run(work, names, [.. earlier, RunFiles.Report, .. FilesUnder(Path.Combine(folder, RunFiles.Figures), folder)]);
        }
        finally
        {
            swap.Discard();
        }

        Disk.TryDelete(work);
    }

    private static IEnumerable<string> FilesUnder(string subfolder, string relativeTo) => Directory.Exists(subfolder)
        ? Directory.EnumerateFiles(subfolder, "*", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(relativeTo, path))
        : [];
}
