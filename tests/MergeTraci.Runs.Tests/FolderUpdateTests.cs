using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class FolderUpdateTests : IDisposable
{
    private static readonly Scenario Tiny = RunnerTests.Short.With("controller=none", "duration=5");

    private readonly TempFolder _folder = new();

    public FolderUpdateTests()
    {
        Runner.Run(Tiny, folder: _folder.Path);
        Directory.CreateDirectory(_folder["figures"]);
        Array.ForEach(["report.html", "figures/time-space.png", "notes.txt"], name => File.WriteAllText(_folder[name], name));
    }

    public void Dispose()
    {
        FileSwap.BeforeMove.Value = null;
        _folder.Dispose();
    }

    [Theory]
    [InlineData("summary.json")]
    [InlineData("cycles.csv")]
    [InlineData("report.html")]
    [InlineData("time-space.png")]
    public void A_locked_file_is_named_and_both_runs_stay_whole(string locked)
    {
        var before = Folders.Contents(_folder.Path);
        FileSwap.BeforeMove.Value = path => _ = Path.GetFileName(path) == locked ? throw new IOException("It is in use.") : 0;

        Assert.Contains(locked, Assert.ThrowsAny<RunFailedException>(Rerun).Message);
        Assert.Equal(before, Folders.Contents(_folder.Path, "unfinished"));
        Assert.Equal(2, RunFiles.ReadSummary(_folder["unfinished"]).Seed);
    }

    [Fact]
    public void A_name_that_cannot_be_taken_sends_the_new_files_back()
    {
        File.Delete(_folder["summary.json"]);
        Directory.CreateDirectory(_folder["summary.json"]);
        var before = Folders.Contents(_folder.Path);

        Assert.Contains("summary.json", Assert.ThrowsAny<RunFailedException>(Rerun).Message);
        Assert.Equal(before, Folders.Contents(_folder.Path, "unfinished"));
        Assert.Equal(2, RunFiles.ReadScenario(_folder["unfinished"]).Demand.Seed);
    }

    [Fact]
    public void A_kill_at_any_move_is_undone_even_if_the_undoing_is_killed_too()
    {
        const int Moves = 10;
        var before = Folders.Contents(_folder.Path);
        for (var move = 1; move < Moves; move++)
        {
            Assert.IsType<Killed>(KilledAfter(move, Rerun));
            Assert.False(File.Exists(_folder["summary.json"]));
            KilledAfter(1, () => FolderLock.Take(_folder.Path, default).Dispose());
            FolderLock.Take(_folder.Path, default).Dispose();
            Assert.Equal(before, Folders.Contents(_folder.Path, "unfinished"));
        }

        Assert.Null(KilledAfter(Moves, Rerun));
        Assert.Equal(
            [".mergetraci-run", "cycles.csv", "notes.txt", "recording.pb.gz", "scenario.json", "summary.json"],
            Directory.GetFileSystemEntries(_folder.Path).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    private static Exception KilledAfter(int moves, Action work)
    {
        FileSwap.BeforeMove.Value = path => _ = moves-- == 0 ? throw new Killed() : 0;
        var error = Record.Exception(work);
        FileSwap.BeforeMove.Value = null;
        return error;
    }

    private void Rerun() => Runner.Run(Tiny.With("seed=2"), folder: _folder.Path);

    /// <summary>Nothing catches it, so it leaves the folder as a kill does.</summary>
    private sealed class Killed : Exception;
}
