using System.Collections.Immutable;
using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>A scenario's demand file, with the profile that it last gave and how that was read.</summary>
internal sealed record DemandSource(DemandFile File)
{
    private Reading? _last;

    /// <summary>The options that have been set beside the file, and so replace their columns.</summary>
    public ImmutableHashSet<OptionNode> Replaced { get; private init; } = [];

    public IReadOnlyList<string> Notes => _last?.Remarks.Notes ?? [];

    /// <summary>Those of a scenario's demand file or, for a profile that it holds itself, of lanes that do not fit its road.</summary>
    public static IReadOnlyList<string> WarningsOf(Scenario scenario) => scenario.DemandSource?._last?.Remarks.Warnings
        ?? (scenario.Demand.Profile.Select(level => level.Mix?.Lanes).FirstOrDefault(lanes => lanes > 0 && lanes != ScenarioNetwork.SiteOf(scenario).MainlineLanes) is { } counted
            ? [$"Demand.Profile has flows for {Spelling.Count(counted, "lane")}, but the road has another number. Each lane gets their mean flow, so the total differs."]
            : []);

    /// <summary>False once a program has given the scenario another profile.</summary>
    public bool Gave(IReadOnlyList<DemandLevel> profile) => _last is null || ReferenceEquals(_last.Levels, profile);

    public DemandSource Replacing(OptionNode option) => this with { Replaced = Replaced.Add(option), _last = _last is null ? null : _last with { Key = "" } };

    /// <summary>Sets the duration, unless the user has. It reads anew only if an option that matters has changed. <see cref="Fill"/> must follow.</summary>
    public DemandSource ApplyTo(Scenario scenario, ImmutableHashSet<OptionNode> given)
    {
        var lanes = ScenarioNetwork.SiteOf(scenario).MainlineLanes;
        var key = $"{lanes}\n{DemandFile.KeyOf(scenario)}";
        if (key == _last?.Key)
        {
            return this;
        }

        var demand = scenario.Demand;
        var roads = File.Read(scenario);
        var use = new RoadUse(lanes, Replaced.Contains(OptionTree.Mainline), Replaced.Contains(OptionTree.Ramp), Replaced.Contains(OptionTree.TruckShare));
        var keepsDuration = given.Contains(OptionTree.Duration) || (_last is not null && _last.Seconds != demand.DurationSeconds);
        var remarks = new DemandRemarks(roads, use, scenario, given.Union(scenario.Assigned)).Write(keepsDuration ? demand.DurationSeconds : null);
        CountedExits.Apply(roads, lanes, scenario.Corridor, remarks);
        demand.DurationSeconds = keepsDuration ? demand.DurationSeconds : roads.Seconds ?? demand.DurationSeconds;
        return this with { _last = new Reading(key, roads, use, keepsDuration ? null : demand.DurationSeconds, remarks) };
    }

    /// <summary>Sets the profile, where the file has been read anew or the profile is to be cut.</summary>
    /// <param name="scenario">The one that it was applied to, with its duration settled.</param>
    /// <param name="cutsToRun">Whether the levels that the run does not reach are left out.</param>
    public DemandSource Fill(Scenario scenario, bool cutsToRun)
    {
        var reading = _last!;
        if (reading.Levels is not null && !cutsToRun)
        {
            return this;
        }

        var all = reading.Levels ?? new CountedProfile(reading.Roads, scenario.Demand, reading.Use.Lanes, Replaced).Levels();
        var levels = cutsToRun ? SimulatedLevels.Of(all, scenario, reading.Roads.HasTrucks && !reading.Use.ReplacesTrucks) : [.. all];
        scenario.Demand.Profile = levels;
        return this with { _last = reading with { Levels = levels } };
    }

    /// <summary>What the file gave. The duration is null where the user's own holds.</summary>
    private sealed record Reading(string Key, CountedRoads Roads, RoadUse Use, double? Seconds, Remarks Remarks)
    {
        public DemandLevel[]? Levels { get; init; }
    }
}
