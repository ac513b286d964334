using System.ComponentModel.DataAnnotations;
using static MergeTraci.Core.Circumstance;

namespace MergeTraci.Core;

/// <summary>The user's own SUMO network, in place of the road that the section Site describes.</summary>
public sealed class NetworkOptions
{
    /// <summary>A .net.xml or a .sumocfg, which may be gzipped. Without one, the rest of this section is not read.</summary>
    [InputFile]
    public string? File { get; set; }

    /// <summary>The merge to control, by the id that `mergetraci inspect` gives. Several are joined by +, and `all` takes all. By default it is the first that inspect lists.</summary>
    public string? Merge { get; set; }

    /// <summary>Whether to put a signal and its loops on each controlled ramp that has none. It is added to the run's copy of the network, and not under the controller none.</summary>
    public bool AddMeter { get; set; }

    /// <summary>How far before the merge point the added signal stands. By default 200 m, or halfway along a ramp of under 400 m.</summary>
    [Range(0, 10_000.0)]
    public double? MeterMetres { get; set; }

    /// <summary>Route files, in place of the configuration's.</summary>
    [InputFile]
    public IReadOnlyList<string> RouteFiles { get; set; } = [];

    /// <summary>Additional files, in place of the configuration's.</summary>
    [InputFile]
    public IReadOnlyList<string> AdditionalFiles { get; set; } = [];

    /// <summary>Whether the files' own vehicles drive, where they have any. If not, the demand is drawn from the section Demand.</summary>
    [UnusedWhen(NoNetwork)]
    public bool UseRoutes { get; set; } = true;

    /// <summary>The ids of the vehicle types that are CAVs. With none, Demand.CavShare of the vehicles are, chosen by the seed.</summary>
    public IReadOnlyList<string> CavTypes { get; set; } = [];

    /// <summary>Whether the section Demand describes the files' own vehicles, so that a controller plans for its flows and need not measure them. Giving both flows sets it.</summary>
    [UnusedWhen(NoNetwork)]
    [UnusedWhen(DrawnVehicles)]
    public bool FlowsAreGiven { get; set; }
}
