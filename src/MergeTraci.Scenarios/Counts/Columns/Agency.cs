namespace MergeTraci.Studies.Counts;

/// <summary>What the publisher of a layout leaves unsaid in its files.</summary>
internal sealed record Agency(string Name)
{
    private static readonly Agency Pems = new("PeMS") { DayFirst = false, OuterLaneFirst = false, SpeedUnit = SpeedUnit.Mph };
    private static readonly Agency WebTris = new("WebTRIS") { Unit = new(900, "WebTRIS"), DayFirst = true, SlotSeconds = 900 };
    private static readonly Agency Ndw = new("NDW") { Unit = new(3600, "NDW"), DayFirst = true, OuterLaneFirst = false };
    private static readonly Agency Flowrouter = new("flowrouter") { Unit = new(null, "flowrouter"), TimeUnitSeconds = 60, PerLane = true };
    private static readonly Agency SumoLoops = new("SUMO's induction loops") { Unit = new(3600, "SUMO"), TimeUnitSeconds = 1, PerLane = true, SpeedUnit = SpeedUnit.Mps };

    public FlowUnit? Unit { get; private init; }

    public bool? DayFirst { get; private init; }

    public bool? OuterLaneFirst { get; private init; }

    /// <summary>Whether a station is a single lane's detector.</summary>
    public bool? PerLane { get; private init; }

    /// <summary>What its times count, where they are plain numbers.</summary>
    public double? TimeUnitSeconds { get; private init; }

    public SpeedUnit SpeedUnit { get; private init; } = SpeedUnit.Kmh;

    /// <summary>The length of its intervals, where a row's time is any minute within one, mostly the last.</summary>
    public double? SlotSeconds { get; private init; }

    /// <summary>Null for any other table.</summary>
    public static Agency? Of(string[] header)
    {
        var names = header.Select(Spelling.Plain).ToHashSet();
        bool HasEnding(string ending) => names.Any(name => name.EndsWith(ending, StringComparison.Ordinal));
        return names switch
        {
            _ when names.Contains("lanepoints") || (names.Contains("5minutes") && HasEnding("veh5minutes")) => Pems,
            _ when names.Contains("totalcarriagewayflow") || (names.Contains("timeperiodending") && names.Contains("totalvolume")) => WebTris,
            _ when names.Contains("gemintensiteit") => Ndw,
            _ when names.Contains("qpkw") && names.Contains("detector") => Flowrouter,
            _ when HasEnding("nvehcontrib") || HasEnding("nvehentered") => SumoLoops,
            _ => null,
        };
    }
}
