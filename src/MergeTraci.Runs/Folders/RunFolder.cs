using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>
/// The folder of a single run. The run writes into "unfinished" within it, and replaces an earlier run's files only once it
/// has succeeded. The marker lists those files, so that whatever the user has added stays.
/// </summary>
internal static class RunFolder
{
    public const string Kind = "run";

    private const string Unfinished = "unfinished";

    public static RunSummary Fill(string folder, Func<string, RunSummary> run, CancellationToken cancellation)
    {
        OutputFolder.Claim(folder, Kind, RunFiles.Summary, RunFiles.Scenario, RunFiles.Cycles, RunFiles.Recording, RunFiles.Sumo, RunFiles.ControllerLog, RunFiles.Report, RunFiles.Figures, Unfinished);
        using var held = Disk.Writing(folder, () => Disk.TryLock(Path.Combine(folder, ".lock")))
            ?? throw new InputException($"Another run is writing to {folder}. Wait for it, or choose another --out folder.");
        var work = Path.Combine(folder, Unfinished);

        // If this run fails, an earlier one that was killed while it was being stored must still be whole.
        FolderLock.Take(folder, cancellation).Dispose();
        Disk.Writing(folder, () =>
        {
            Disk.Delete(work);
            Directory.CreateDirectory(work);
        });
        RunSummary summary;
        try
        {
            summary = run(work);
        }
        catch (Exception error) when (error is InfeasibleException or OperationCanceledException or StorageException)
        {
            // After any other failure, SUMO's log and the scenario stay to be looked at.
            Disk.Delete(work);
            throw;
        }

        try
        {
            Disk.Writing(folder, () => Commit(folder, work, cancellation));
        }
        catch (StorageException error)
        {
            throw new StorageException($"{error.Message} This run is in {work} until the next one starts.", error);
        }

        return summary;
    }

    private static void Commit(string folder, string work, CancellationToken cancellation)
    {
        using var held = FolderLock.Take(folder, cancellation);
        var marker = OutputFolder.MarkerOf(folder, Kind);
        var earlier = File.ReadAllLines(marker).Where(FileSwap.IsWithin).ToList();

        // The summary comes last, so a folder that has one is whole.
        string[] names = [.. FilesUnder(work, work).OrderBy(name => name == RunFiles.Summary)];
        if (names.Except(earlier).ToList() is { Count: > 0 } added)
        {
            File.AppendAllLines(marker, added);
        }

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
