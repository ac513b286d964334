using MergeTraci.Core;

namespace MergeTraci.Control;

/// <summary>A strategy: its name, one line about it, the least CAV share that it accepts, and how to make one.</summary>
internal sealed record Strategy(string Name, string Summary, double MinCavShare, Func<ControllerOptions, ICorridorController> Create);

/// <summary>The strategies that ship. A new one takes a folder and a line here.</summary>
internal static class ControllerCatalog
{
    public static IReadOnlyList<Strategy> All { get; } =
    [
        AtEach("none", "No control.", 0, _ => new None.NoControl()),
        AtEach("m-comc", "Platoons formed on the ramp merge into gaps that a mainline CAV opens (Zhu et al. 2024).", 0, options => new MComc.MComcController(options.MComc)),
        AtEach("alinea", "Ramp metering by feedback on occupancy.", 0, options => new Alinea.AlineaController(options.Alinea)),
        AtEach("pi-alinea", "Ramp metering by proportional-integral feedback, with queue control and one or two cars a green.", 0, options => new PiAlinea.PiAlineaController(options.PiAlinea)),
        AtEach("speed-limits", "Lowers the mainline's limit before the merge, by feedback on occupancy.", 0, options => new SpeedLimits.SpeedLimitsController(options.SpeedLimits)),
        AtEach("virtual-platoon", "Lays the ramp and the outer lane on one axis, where each CAV follows whoever is ahead.", 0, options => new VirtualPlatoon.VirtualPlatoonController(options.VirtualPlatoon)),
        AtEach("barrier", "CAVs track the energy-optimal first-in-first-out plan under control barrier functions.", 0, options => new Barrier.BarrierController(options.Barrier)),
        AtEach("hierarchical", "The merging order that merges soonest, driven by model predictive control (Chen et al. 2020).", 1, options => new Hierarchical.HierarchicalController(options.Hierarchical, Hierarchical.Sequencing.Soonest)),
        AtEach("fifo", "Vehicles merge in the order in which they entered the control zone, driven as under hierarchical.", 1, options => new Hierarchical.HierarchicalController(options.Hierarchical, Hierarchical.Sequencing.FirstInFirstOut)),
        AtEach("comc", "Platoons merge into gaps opened on the outer lane of a multilane road; all CAVs (Zhu et al. 2022).", 1, options => new Comc.ComcController(options.Comc)),
        AtEach("mainline-priority", "Planned trajectories on which the ramp vehicle gives way; all CAVs (Peng et al.).", 1, options => new Spatiotemporal.SpatiotemporalController(options.Spatiotemporal, Spatiotemporal.Priority.Mainline, options.CommandLossShare)),
        AtEach("ramp-priority", "Planned trajectories on which the mainline gives way; all CAVs (Peng et al.).", 1, options => new Spatiotemporal.SpatiotemporalController(options.Spatiotemporal, Spatiotemporal.Priority.Ramp, options.CommandLossShare)),
        AtEach("adaptive", "Keeps the flow into the merge just below capacity with the signal and the mainline's pace, and stands back in light traffic.", 0, options => new Adaptive.AdaptiveController(options.Adaptive)),
        new("hero", "Meters a corridor: ramps upstream share the queue of a ramp that is filling up (Papamichail et al. 2010).", 0, options => new Hero.HeroController(options.Hero)),
        new("metaline", "Meters a corridor by feedback on the occupancies at all of its merges (Papageorgiou et al. 1990).", 0, options => new Metaline.MetalineController(options.Metaline)),
        new("metanet-mpc", "Plans a corridor's metering rates and speed limits on a METANET model (Hegyi et al. 2005).", 0, options => new MetanetMpc.MetanetMpcController(options.MetanetMpc)),
    ];

    public static Strategy? Find(string name) => All.FirstOrDefault(strategy => strategy.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A strategy for one merge. On a corridor, each merge gets an instance.</summary>
    private static Strategy AtEach(string name, string summary, double minCavShare, Func<ControllerOptions, IMergeController> create) =>
        new(name, summary, minCavShare, options => new AtEachMerge(() => create(options)));
}
