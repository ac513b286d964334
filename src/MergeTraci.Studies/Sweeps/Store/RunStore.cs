using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>
/// The runs under a results folder, which any number of studies and processes may share. A run is written in runs/work and then
/// renamed to runs/ab/abcd..., after its <see cref="RunKey"/>, so a folder there is whole. A failed run's files go to runs/failed.
/// </summary>
internal sealed class RunStore(string folder)
{
    private const string Runs = "runs";
    private const string NoPlanFile = "infeasible.json";
    private const string ErrorFile = "error.txt";

    /// <summary>Marks the run of a controller without a version. It holds the id of the sweep that stored it.</summary>
    private const string UnversionedFile = "unversioned.txt";

    /// <summary>Bounds the look-ups for a missing run in a folder that has seen many builds.</summary>
    private const int MostOtherCodes = 10;

    private readonly string _sweepId = Guid.NewGuid().ToString("N");
    private CodeStamp[]? _otherCodes;

    public string Folder => folder;

    /// <summary>It holds an empty file for each <see cref="CodeStamp"/> that has run here.</summary>
    private string CodesFolder => Path.Combine(folder, Runs, "code");

    public void Open()
    {
        OutputFolder.Claim(folder, "sweep", Runs);
        Disk.Writing(folder, () => Directory.CreateDirectory(Path.Combine(folder, Runs)));
    }

    /// <summary>Notes that this code stores runs here, so that other code can say why it does them again.</summary>
    public void Sign() => Disk.Writing(folder, () =>
    {
        var path = Path.Combine(Directory.CreateDirectory(CodesFolder).FullName, CodeStamp.Current.ToString());
        if (!File.Exists(path))
        {
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    });

    /// <summary>The latest other code that has stored this run, if any has.</summary>
    public CodeStamp? OtherCodeOf(Scenario scenario) => Array.Find(_otherCodes ??= OtherCodes(), code => Directory.Exists(PathOf(RunKey.Of(scenario, code))));

    /// <summary>What is stored of a run. One whose controller has changed is missing. So is a damaged one, and <paramref name="onDamage"/> is told why.</summary>
    public FinishedRun Find(Scenario scenario, string key, Action<string>? onDamage = null)
    {
        var (stored, reason) = (PathOf(key), "It has not been run yet.");
        string? changed = null;
        try
        {
            if (Path.Exists(stored))
            {
                changed = Dependencies.FirstChanged(Dependencies.Of(stored));
                if (changed is null)
                {
                    return Read(scenario, stored) with { Folder = stored };
                }

                reason = $"Its controller depends on {changed}, which has changed.";
            }

            if (File.Exists(Path.Combine(FailedPathOf(key), ErrorFile)))
            {
                return new FinishedRun(scenario, null, File.ReadLines(Path.Combine(FailedPathOf(key), ErrorFile)).FirstOrDefault(), Failed: true) { Folder = FailedPathOf(key) };
            }
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            reason = $"The stored run {stored} is damaged: {error.Message}";
            onDamage?.Invoke(reason);
        }

        return new FinishedRun(scenario, null, reason) { Missing = true, ChangedFile = changed };
    }

    /// <summary>As <see cref="Find"/>, for deciding whether to do a run: one that an earlier sweep stored for a controller without a version is missing too.</summary>
    public FinishedRun FindReusable(Scenario scenario, string key, Action<string>? onDamage = null)
    {
        var mark = Path.Combine(PathOf(key), UnversionedFile);
        return File.Exists(mark) && File.ReadAllText(mark) != _sweepId
            ? new FinishedRun(scenario, null, "Its controller has no version.") { Missing = true, IsUnversioned = true }
            : Find(scenario, key, onDamage);
    }

    public void MarkUnversioned(string work) => Disk.Writing(folder, () => File.WriteAllText(Path.Combine(work, UnversionedFile), _sweepId));

    /// <summary>Reserves a run until the result is disposed or the process ends. Null while another has it.</summary>
    public IDisposable? TryReserve(string key) => Disk.Writing(folder, () => Disk.TryLock(Path.Combine(Directory.CreateDirectory(WorkshopOf(key)).FullName, key + ".lock")));

    /// <summary>An empty folder for a reserved run. What earlier attempts left behind is cleared away.</summary>
    public string BeginWork(string key) => Disk.Writing(folder, () =>
    {
        foreach (var stale in Directory.GetDirectories(WorkshopOf(key), key + "-*"))
        {
            Disk.Delete(stale);
        }

        // The name is unique even on a file system whose locks do not reach from one machine to another.
        return Directory.CreateDirectory(Path.Combine(WorkshopOf(key), $"{key}-{Guid.NewGuid().ToString("N")[..8]}")).FullName;
    });

    public void Keep(Scenario scenario, string key, string work) => Disk.Writing(folder, () =>
    {
        var (target, recording) = (PathOf(key), Path.Combine(work, RunFiles.Recording));
        if (FindReusable(scenario, key) is { Missing: false, Failed: false })
        {
            if (File.Exists(recording))
            {
                Disk.MoveFile(recording, Path.Combine(target, RunFiles.Recording));
            }

            Disk.Delete(work);
            return;
        }

        try
        {
            MoveOver(work, target);
        }
        catch (IOException) when (Find(scenario, key) is { Missing: false, Failed: false })
        {
            // A machine that the lock did not reach has stored the same run at this moment.
        }

        Disk.Delete(FailedPathOf(key));
    });

    public void KeepNoPlan(Scenario scenario, string key, string work, string reason)
    {
        Disk.Writing(folder, () =>
        {
            Array.ForEach([RunFiles.Cycles, RunFiles.Recording, RunFiles.Sumo], name => Disk.Delete(Path.Combine(work, name)));
            File.WriteAllText(Path.Combine(work, NoPlanFile), ResultJson.Write(new NoPlan(JsonFile.FormatVersion, reason)));
        });
        Keep(scenario, key, work);
    }

    /// <summary>Keeps a failed run's files, and answers with its reason in one line.</summary>
    public string KeepFailure(string key, string work, Exception error) => Disk.Writing(folder, () =>
    {
        var target = FailedPathOf(key);
        var reason = (error is MergeTraciException ? error.Message : $"{error.GetType().Name}: {error.Message}")
            .Replace(work, Path.GetFullPath(target), StringComparison.Ordinal).ReplaceLineEndings(" ");
        File.WriteAllText(Path.Combine(work, ErrorFile), $"{reason}\n{(error is MergeTraciException ? "" : error + "\n")}");
        MoveOver(work, target);
        return reason;
    });

    private static FinishedRun Read(Scenario scenario, string stored)
    {
        if (new FileInfo(Path.Combine(stored, RunFiles.Scenario)) is not { Exists: true, Length: > 0 })
        {
            throw new InputException($"{RunFiles.Scenario} is missing or empty.");
        }

        if (File.Exists(Path.Combine(stored, NoPlanFile)))
        {
            return new FinishedRun(scenario, null, ResultJson.Read<NoPlan>(Path.Combine(stored, NoPlanFile)).Reason ?? throw new InputException($"{NoPlanFile} has no reason."));
        }

        var (summary, recording) = (RunFiles.ReadSummary(stored), Path.Combine(stored, RunFiles.Recording));
        return summary.Seed == scenario.Demand.Seed && Spelling.Plain(summary.Controller) == Spelling.Plain(ControllerLabel.Of(scenario))
            ? new FinishedRun(scenario, summary, Recording: File.Exists(recording) ? recording : null)
            : throw new InputException($"{RunFiles.Summary} is another run's.");
    }

    private static void MoveOver(string work, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        Disk.Delete(target);
        Disk.Patiently(() => Directory.Move(work, target));
    }

    private CodeStamp[] OtherCodes()
    {
        var signed = Directory.Exists(CodesFolder) ? new DirectoryInfo(CodesFolder).GetFiles() : [];
        var codes = signed.OrderByDescending(file => file.LastWriteTimeUtc).Select(file => CodeStamp.Parse(file.Name));
        return [.. codes.Where(code => code != CodeStamp.Current).Take(MostOtherCodes), CodeStamp.Unstamped];
    }

    private string PathOf(string key) => Path.Combine(folder, Runs, key[..2], key);

    /// <summary>Fanned out too, so that thousands of jobs do not all list and lock one folder.</summary>
    private string WorkshopOf(string key) => Path.Combine(folder, Runs, "work", key[..2]);

    private string FailedPathOf(string key) => Path.Combine(folder, Runs, "failed", key);

    private sealed record NoPlan(int FormatVersion, string? Reason);
}
