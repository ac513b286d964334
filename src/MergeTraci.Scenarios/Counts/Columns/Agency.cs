namespace MergeTraci.Studies.Counts;

/// <summary>What the publisher of a layout leaves unsaid in its files.</summary>
internal sealed record Agency(string Name)
{
    private static readonly Agency Pems = new("PeMS") { DayFirst = false, OuterLaneFirst = false };
    private static readonly Agency WebTris = new("WebTRIS") { Unit = new(900, "WebTRIS"), DayFirst = true, SlotSeconds = 900 };
    private static readonly Agency Ndw = new("NDW") { Unit = new(3600, "NDW"), DayFirst = true, OuterLaneFirst = false };
    private static readonly Agency Flowrouter = new("flowrouter") { Unit = new(null, "flowrouter"), CountsMinutes = true, PerLane = true };

    public FlowUnit? Unit { get; private init; }

    public bool? DayFirst { get; private init; }

    public bool? OuterLaneFirst { get; private init; }

    /// <summary>Whether a station is a single lane's detector.</summary>
    public bool? PerLane { get; private init; }

    public bool CountsMinutes { get; private init; }

    /// <summary>The length of its intervals, where a row's time is any minute within one, mostly the last.</summary>
    public double? SlotSeconds { get; private init; }

    /// <summary>Null for any other table.</summary>
    public static Agency? Of(string[] header)
    {
        var names = header.Select(Spelling.Plain).ToHashSet();
        return names.Contains("lanepoints") || (names.Contains("5minutes") && names.Any(name => name.EndsWith("veh5minutes", StringComparison.Ordinal))) ? Pems
            : names.Contains("totalcarriagewayflow") || (names.Contains("timeperiodending") && names.Contains("totalvolume")) ? WebTris
            : names.Contains("gemintensiteit") ? Ndw
            : names.Contains("qpkw") && names.Contains("detector") ? Flowrouter
            : null;
    }
}
