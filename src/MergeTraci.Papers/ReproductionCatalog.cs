namespace MergeTraci.Papers;

/// <summary>A paper: its key on the command line, a short title, the full citation, and how to make its reproduction.</summary>
internal sealed record Paper(string Key, string Title, string Citation, Func<IReproduction> Create)
{
    /// <summary>False for a paper that has a model of its own and asks for no runs, so that there is nothing for shards to share.</summary>
    public bool UsesEngine { get; init; } = true;
}

/// <summary>The papers that can be reproduced. A new one takes a folder and a line here.</summary>
internal static class ReproductionCatalog
{
    public static IReadOnlyList<Paper> All { get; } =
    [
        MComc.MComcReproduction.Paper,

        Comc.ComcReproduction.Paper,

        new(
            "hierarchical",
            "Hierarchical merging control of CAVs",
            "Chen, N., van Arem, B. and Wang, M. (2020). Optimization of Traffic Efficiency at On-ramps with Connected Automated Vehicles. Forum on Integrated and Sustainable Transportation Systems (FISTS), 230-235. doi:10.1109/FISTS46898.2020.9264877",
            () => new Hierarchical.HierarchicalReproduction())
        { UsesEngine = false },

        Spatiotemporal.SpatiotemporalReproduction.Paper,

        new(
            "cellular",
            "Three merging strategies in a cellular automaton",
            "Shang, X.-C., Liu, F., Li, X.-G., Janssens, D. and Wets, G. (2023). The Impact of Three Specific Collaborative Merging Strategies on Traffic Flow.",
            () => new Cellular.CellularReproduction())
        { UsesEngine = false },
    ];

    public static Paper? Find(string key) => All.FirstOrDefault(paper => paper.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
}
