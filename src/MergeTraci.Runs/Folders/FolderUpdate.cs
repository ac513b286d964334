using System.Text.RegularExpressions;

namespace MergeTraci.Studies;

/// <summary>New results for a folder. They are written out of sight, and replace the earlier ones together or not at all.</summary>
internal sealed partial class FolderUpdate : IDisposable
{
    private readonly IDisposable _lock;
    private readonly FileSwap _swap;
    private readonly List<string> _arriving = [];
    private readonly List<string> _outdated = [];

    /// <summary>Waits until no other process is updating the folder.</summary>
    public FolderUpdate(string folder, CancellationToken cancellation)
    {
        Folder = folder;
        _lock = FolderLock.Take(folder, cancellation);
        _swap = new FileSwap(folder);
    }

    public string Folder { get; }

    private string Drafts => Path.Combine(_swap.Scratch, "new");

    /// <summary>Where to write the file of that name. The one that marks the result as whole is asked for last.</summary>
    public string Draft(string name) => Disk.Writing(Folder, () =>
    {
        var path = Path.Combine(Drafts, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        _arriving.Add(name);
        return path;
    });

    public void Write(string name, string text) => Disk.Writing(Folder, () => File.WriteAllText(Draft(name), text));

    /// <summary>Has a file go that would no longer match the new results.</summary>
    public void Remove(string name) => _outdated.Add(name);

    /// <summary>Has the report go, and the figures and LaTeX tables that it links: only those are known to be ours.</summary>
    public void RemoveReport() => Disk.Writing(Folder, () =>
    {
        var report = Path.Combine(Folder, RunFiles.Report);
        Remove(RunFiles.Report);
        _outdated.AddRange(File.Exists(report) ? FigureLink().Matches(File.ReadAllText(report)).Select(link => link.Groups[1].Value) : []);
    });

    /// <exception cref="StorageException">A file cannot be replaced. The folder is as it was.</exception>
    public void Commit() => Disk.Writing(Folder, () => _swap.Run(Drafts, _arriving, _outdated));

    public void Dispose()
    {
        _swap.Discard();
        _lock.Dispose();
    }

    [GeneratedRegex("""<a href="(figures/[\w.-]+\.(?:png|svg|pdf|tex))">""")]
    private static partial Regex FigureLink();
}
