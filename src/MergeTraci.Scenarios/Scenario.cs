using System.Collections.Immutable;
using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Everything that decides a run. The defaults are the shipped scenario "shanghai".</summary>
public sealed class Scenario
{
    /// <summary>A label for reports.</summary>
    [Incidental]
    public string Name { get; set; } = "shanghai";

    /// <summary>The road.</summary>
    public SiteOptions Site { get; set; } = new();

    /// <summary>Further on-ramps and exits on that road.</summary>
    public CorridorOptions Corridor { get; set; } = new();

    /// <summary>The user's own SUMO network, in place of that road.</summary>
    public NetworkOptions Network { get; set; } = new();

    /// <summary>The traffic.</summary>
    public DemandOptions Demand { get; set; } = new();

    /// <summary>How vehicles drive by themselves.</summary>
    public DriverOptions Drivers { get; set; } = new();

    /// <summary>What the variable speed signs can show.</summary>
    public SignOptions Signs { get; set; } = new();

    /// <summary>The merge strategy.</summary>
    public ControllerOptions Controller { get; set; } = new();

    /// <summary>What moves the vehicles.</summary>
    public EngineOptions Engine { get; set; } = new();

    /// <summary>Where and when traffic is measured.</summary>
    public MeasureOptions Measure { get; set; } = new();

    /// <summary>The names of the scenarios that ship with MergeTraci.</summary>
    public static IReadOnlyList<string> ShippedNames => ShippedFiles.Scenarios.Names;

    /// <summary>The options that were set one by one, as by a flag, and not by a scenario file.</summary>
    internal ImmutableHashSet<OptionNode> Assigned { get; set; } = [];

    /// <summary>The file that the demand profile is from, if it is.</summary>
    internal DemandSource? DemandSource
    {
        get => field?.Gave(Demand.Profile) == true ? field : null;
        set;
    }

    /// <summary>Reads a scenario file, a .sumocfg, a .net.xml, or the shipped scenario of that name.</summary>
    /// <exception cref="InputException">There is none, or it is wrong.</exception>
    public static Scenario Load(string nameOrPath) => ScenarioDraft.Load(nameOrPath).Build();

    /// <summary>A copy with changes, each written as for --set: "Site.LaneEnd=zipper". With none, it is a plain copy.</summary>
    /// <exception cref="InputException">An option or its value is wrong.</exception>
    public Scenario With(params IEnumerable<string> assignments) => new ScenarioDraft(this).With(assignments.Select(Setting.Parse)).Build();

    /// <summary>Every option's value, as a scenario file.</summary>
    public string ToJson() => ScenarioJson.Write(this);

    internal Scenario Copy()
    {
        var copy = new Scenario { Assigned = Assigned, DemandSource = DemandSource };
        foreach (var option in OptionTree.Values)
        {
            option.Set(copy, option.Get(this));
        }

        return copy;
    }
}
