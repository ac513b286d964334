namespace MergeTraci.Sumo;

/// <summary>Decides which options of the user's configuration go into run.sumocfg, and with which values.</summary>
internal static class CarriedOptions
{
    /// <summary>Those that the run sets itself, that would take SUMO from its client, or that only concern the window and the console.</summary>
    private static readonly HashSet<string> Dropped =
    [
        "net-file", "route-files", "additional-files", "begin", "end", "step-length", "seed", "random", "output-prefix", "output-suffix", "output.format",
        "remote-port", "num-clients", "configuration-file", "save-configuration", "save-template", "save-schema", "help", "version",
        "verbose", "log", "message-log", "error-log", "no-warnings", "language", "print-options", "duration-log.statistics",
        "gui-settings-file", "start", "quit-on-end", "delay", "game", "game.mode", "demo", "breakpoints", "edgedata-files", "selection-file", "alternative-net-file",
    ];

    /// <summary>Those that would change a drawn demand behind the run's back.</summary>
    private static readonly HashSet<string> ForOwnVehicles = ["scale", "max-depart-delay", "max-num-vehicles", "random-depart-offset", "load-state", "route-steps"];

    /// <summary>The files that options have SUMO read, beside the network, the routes and the additional files.</summary>
    public static IEnumerable<string> InputsOf(SumoConfig config) =>
        config.Values.Keys.Where(IsInput).SelectMany(name => config.Files(name).Select(file => config.Existing(file, name, ""))).Where(File.Exists);

    public static SumoOptions From(SumoConfig config, InputCopies copies, bool ownVehicles)
    {
        var options = new SumoOptions();
        foreach (var (name, value) in config.Values.Where(option => !Dropped.Contains(option.Key) && (ownVehicles || !ForOwnVehicles.Contains(option.Key))))
        {
            options[name] = name is "load-state" or "weight-files" ? string.Join(',', config.Files(name).Select(copies.Xml))
                : IsInput(name) ? string.Join(',', config.Files(name).Select(file => Directory.Exists(file) ? file + "/" : copies.Bytes(file)))
                : IsOutput(name) ? string.Join(',', value.Split(',').Select(file => copies.Output(file, config.Path)))
                : IsList(name) ? value
                : value.Contains(',', StringComparison.Ordinal) && SumoTime.WithPoint(value) != value ? config.Number(name)
                : value;
        }

        return options;
    }

    private static bool IsInput(string name) =>
        name is "load-state" or "weight-files" or "phemlight-path" or "astar.all-distances" or "astar.landmark-distances" || name.EndsWith("input-file", StringComparison.Ordinal);

    private static bool IsOutput(string name) =>
        name is "netstate-dump" or "save-state.files" or "save-state.prefix" or "device.ssm.file" or "device.toc.file" or "pedestrian.jupedsim.wkt" or "pedestrian.jupedsim.py"
        || name.EndsWith("-output", StringComparison.Ordinal)
        || name.EndsWith(".output", StringComparison.Ordinal);

    /// <summary>In these, a comma between digits parts two items.</summary>
    private static bool IsList(string name) => name is "save-state.times" or "device.ssm.thresholds" || name.EndsWith(".explicit", StringComparison.Ordinal)
        || name.Contains("vehicles", StringComparison.Ordinal) || name.Contains("filter", StringComparison.Ordinal);
}
