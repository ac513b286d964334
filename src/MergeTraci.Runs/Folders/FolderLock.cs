namespace MergeTraci.Studies;

/// <summary>The sole right to change a folder's results. Whoever holds it finds them whole, even after another process was killed in mid-update.</summary>
internal static class FolderLock
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>Waits for it, and holds it until the result is disposed or the process ends.</summary>
    public static IDisposable Take(string folder, CancellationToken cancellation) => Disk.Writing(folder, () =>
    {
        IDisposable? held;
        while ((held = Disk.TryLock(Path.Combine(folder, ".mergetraci-lock"))) is null)
        {
            cancellation.WaitHandle.WaitOne(Pause);
            cancellation.ThrowIfCancellationRequested();
        }

        try
        {
            FileSwap.SettleAllIn(folder);
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    });
}
