using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>An installed SUMO: where its programs are, and which version they have.</summary>
internal sealed class SumoInstallation
{
    public const string HowToInstall =
        "Install it (Debian and Ubuntu: apt-get install sumo sumo-tools; others: https://eclipse.dev/sumo), or name its folder in SUMO_HOME or Engine.SumoPath.";

    private const string FromFlatpak = "Flatpak";

    private static readonly Version Oldest = new(1, 15);
    private static readonly Version NewestTried = new(1, 24);
    private static readonly TimeSpan VersionTimeout = TimeSpan.FromSeconds(60);

    /// <summary>By program, since each run looks for SUMO anew.</summary>
    private static readonly Dictionary<string, SumoBuild> Builds = [];

    private readonly string[] _folders;

    private SumoInstallation(string program, string source, string[] otherFolders)
    {
        Program = program;
        Source = source;
        var target = File.ResolveLinkTarget(program, returnFinalTarget: true)?.FullName ?? program;
        _folders = [Path.GetDirectoryName(program)!, Path.GetDirectoryName(target)!, .. otherFolders];
    }

    /// <summary>The full path of the sumo program, or of flatpak.</summary>
    public string Program { get; }

    /// <summary>What led to it: "Engine.SumoPath", "SUMO_HOME", "PATH", "the usual folder" or "Flatpak".</summary>
    public string Source { get; }

    /// <summary>Whether its programs see no more of the disk than the folder in which they work.</summary>
    public bool IsSandboxed => Source == FromFlatpak;

    /// <summary>A SUMO that was found before this one, and is too old.</summary>
    public SumoInstallation? PassedOver { get; private set; }

    /// <inheritdoc cref="SumoBuild.Version"/>
    public string Version => Build.Version;

    /// <summary>The program is asked on first use, and again only after a failure.</summary>
    /// <exception cref="RunFailedException">The program does not run, or is not SUMO.</exception>
    public SumoBuild Build
    {
        get
        {
            lock (Builds)
            {
                return Builds.GetValueOrDefault(Program) ?? (Builds[Program] = AskBuild());
            }
        }
    }

    /// <summary>False also where it gives no version, which is a fault of its own.</summary>
    public bool IsTooOld
    {
        get
        {
            try
            {
                return Build.Release is { } release && release < Oldest;
            }
            catch (RunFailedException)
            {
                return false;
            }
        }
    }

    /// <summary>What tells it from other builds: its version or, where that has no number, the hash of its program too.</summary>
    public string Identity => Build.Release is null ? $"{Version} {FileHash.Of(Program)}" : Version;

    /// <summary>A sentence for one that may behave in ways that no test has met, or null.</summary>
    public string? Untried => Build.Release switch
    {
        null => $"This SUMO does not give its version, so state its source with any figure. MergeTraci has been tried on {Oldest} and {NewestTried}.",
        var release when release > NewestTried =>
            $"SUMO {Version} is untried: MergeTraci has been tried on {Oldest} and {NewestTried}. Later versions change defaults and driver models, so jams can differ.",
        _ => null,
    };

    /// <summary>A clause for one that <see cref="IsTooOld"/>.</summary>
    public string TooOld => $"SUMO {Version} at {Program} is too old: MergeTraci needs {Oldest} or later";

    /// <summary>
    /// Looks at the given path alone or, without one, under SUMO_HOME, on PATH, where installers put SUMO and in Flatpak.
    /// One that is too old is the answer only if there is no other. Null if there is none.
    /// </summary>
    public static SumoInstallation? Find(string? path) => Find(path, Environment.GetEnvironmentVariable);

    /// <summary>As <see cref="Find(string?)"/>, but a missing SUMO is an error.</summary>
    public static SumoInstallation Require(string? path) => Find(path) ?? throw (string.IsNullOrWhiteSpace(path)
        ? new RunFailedException($"SUMO was not found under SUMO_HOME or on PATH. {HowToInstall} To run without SUMO, use --engine builtin.")
        : new InputException($"Engine.SumoPath is \"{path}\", but there is no sumo program there. Give the program, its folder, or the folder that holds bin/sumo."));

    internal static SumoInstallation? Find(string? path, Func<string, string?> environment)
    {
        (string Folder, string Source)[] places =
        [
            .. Within(environment("SUMO_HOME")).Select(folder => (folder, "SUMO_HOME")),
            .. (environment("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(folder => (folder.Trim('"'), "PATH")),
            .. UsualHomes(environment).SelectMany(Within).Select(folder => (folder, "the usual folder")),
        ];
        string[] folders = [.. places.Select(place => place.Folder)];
        SumoInstallation? InFlatpak() => Locate("flatpak", folders) is { } flatpak && Flatpak.HasSumo(flatpak) ? new(flatpak, FromFlatpak, []) : null;

        // The launcher that Flatpak exports under the app's name starts sumo-gui.
        if (Path.GetFileName(path) == Flatpak.App && !Directory.Exists(path))
        {
            return InFlatpak();
        }

        if (!string.IsNullOrWhiteSpace(path))
        {
            var given = File.Exists(path) ? Path.GetFullPath(path) : Locate("sumo", Within(path));
            return given is null ? null : new SumoInstallation(given, "Engine.SumoPath", folders);
        }

        var finders = places.Select(place => (Func<SumoInstallation?>)(() => Locate("sumo", [place.Folder]) is { } program ? new(program, place.Source, folders) : null));
        return FirstNewEnough(finders.Append(InFlatpak).Select(find => find()).OfType<SumoInstallation>());
    }

    /// <summary>Starts one of SUMO's programs: sumo, netconvert or sumo-gui.</summary>
    public ChildProcess Start(string name, IEnumerable<string> arguments, string? folder, string? logPath) => IsSandboxed
        ? ChildProcess.Start(Program, [.. Flatpak.Arguments(name, folder), .. arguments], folder, logPath)
        : ChildProcess.Start(name == "sumo" ? Program : Tool(name), arguments, folder, logPath);

    /// <summary>Another of SUMO's programs, preferably from beside sumo.</summary>
    public string Tool(string name) => Locate(name, _folders)
        ?? throw new RunFailedException($"SUMO's {name} was not found beside {Program}, under SUMO_HOME or on PATH. Install the whole of SUMO.");

    private static SumoInstallation? FirstNewEnough(IEnumerable<SumoInstallation> candidates)
    {
        SumoInstallation? tooOld = null;
        foreach (var candidate in candidates)
        {
            if (!candidate.IsTooOld)
            {
                candidate.PassedOver = tooOld;
                return candidate;
            }

            tooOld ??= candidate;
        }

        return tooOld;
    }

    private static string[] Within(string? home) => string.IsNullOrWhiteSpace(home) ? [] : [Path.Combine(home.Trim('"'), "bin"), home.Trim('"')];

    private static string[] UsualHomes(Func<string, string?> environment) =>
        OperatingSystem.IsMacOS() ? ["/Library/Frameworks/EclipseSUMO.framework/Versions/Current/EclipseSUMO", "/opt/homebrew/opt/sumo", "/usr/local/opt/sumo"]
        : OperatingSystem.IsWindows() ? [.. new[] { environment("ProgramFiles(x86)"), environment("ProgramFiles") }.OfType<string>().Select(root => Path.Combine(root, "Eclipse", "Sumo"))]
        : [];

    private static string? Locate(string name, IEnumerable<string> folders) => folders
        .Select(folder => Path.GetFullPath(Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)))
        .FirstOrDefault(File.Exists);

    private SumoBuild AskBuild()
    {
        using var process = Start("sumo", ["--version"], folder: null, logPath: null);
        process.WaitForExit(VersionTimeout, CancellationToken.None);
        return SumoBuild.Parse(process.Opening)
            ?? throw new RunFailedException($"{Program} did not give a SUMO version when asked with --version. {process.Complaint}");
    }
}
