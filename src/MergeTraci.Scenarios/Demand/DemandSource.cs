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
            ? [$"Demand.Profile has flows for {TimeText.Count(counted, "lane")}, but the road has another number. Each lane gets their mean flow, so the total differs."]
            : []);

    /// <summary>False once a program has given the scenario another profile.</summary>
    public bool Gave(IReadOnlyList<DemandLevel> profile) => _last is null || ReferenceEquals(_last.Levels, profile);

    public DemandSource Replacing(OptionNode option) => this with { Replaced = Replaced.Add(option), _last = _last is null ? null : _last with { Key = "" } };

    /// <summary>Sets the profile and, unless the user has, the duration. It reads anew only if an option that matters has changed.</summary>
    public DemandSource ApplyTo(Scenario scenario, ImmutableHashSet<OptionNode> given)
    {
        var lanes = ScenarioNetwork.SiteOf(scenario).MainlineLanes;
        var key = $"{lanes}\n{DemandFile.KeyOf(scenario)}";
        if (key == _last?.Key)
        {
            return this;
        }

        var demand = scenario.Demand;
        var (mainline, ramp) = File.Read(scenario);
        var profile = new CountedProfile(mainline, ramp, scenario, lanes, Replaced);
        var keepsDuration = given.Contains(OptionTree.Duration) || (_last is not null && _last.Seconds != demand.DurationSeconds);
        var remarks = new DemandRemarks(profile, scenario, given.Union(scenario.Assigned)).Write(keepsDuration ? demand.DurationSeconds : null);
        demand.Profile = profile.Levels;
        demand.DurationSeconds = keepsDuration ? demand.DurationSeconds : profile.Seconds ?? demand.DurationSeconds;
        return this with { _last = new Reading(key, profile.Levels, keepsDuration ? null : demand.DurationSeconds, remarks) };
    }

    /// <summary>What the file gave. The duration is null where the user's own holds.</summary>
    private sealed record Reading(string Key, DemandLevel[] Levels, double? Seconds, Remarks Remarks);
}
