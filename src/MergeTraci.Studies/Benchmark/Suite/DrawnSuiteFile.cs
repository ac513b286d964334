using System.Globalization;
using System.Text.Json;
using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>A suite whose file states ranges, from which each draw takes its own sites and demands.</summary>
internal sealed record DrawnSuiteFile(
    IReadOnlyDictionary<string, SuiteRange> Ranges,
    IReadOnlyDictionary<int, double> CapacityByLanes,
    IReadOnlyList<SuiteTrack> Tracks,
    IReadOnlyDictionary<string, SuiteDemand> Demands,
    IReadOnlyList<SuiteKind> Kinds) : SuiteFile
{
    public IReadOnlyList<BenchmarkCase> Cases(int draw)
    {
        var common = Common;
        var cases = new List<BenchmarkCase>();
        foreach (var track in Tracks)
        {
            var road = common.With(SettingsIn(track.Set));
            var hasCavs = road.Build().Demand.CavShare > 0;
            foreach (var kind in Kinds.Where(kind => hasCavs || !kind.NeedsCavs))
            {
                cases.Add(DrawCase(road, track, kind, new SeededRandom(draw, RandomPurpose.BenchmarkCase, cases.Count)));
            }
        }

        return cases;
    }

    private BenchmarkCase DrawCase(ScenarioDraft road, SuiteTrack track, SuiteKind kind, SeededRandom dice)
    {
        double Draw(SuiteRange range) => range.At(dice.Uniform());

        var ranges = Ranges.Where(range => kind.Ranges?.ContainsKey(range.Key) != true).Concat(kind.Ranges ?? []).OrderBy(range => range.Key, StringComparer.Ordinal);
        var drawn = ranges.Select(range => Setting.FromText(OptionTree.Value(range.Key), Draw(range.Value).ToString(CultureInfo.InvariantCulture)));
        road = road.With([.. SettingsIn(kind.Set), .. drawn]);

        var scenario = road.Build();
        var site = scenario.Site;
        var cavShare = scenario.Demand.CavShare;
        var capacity = CapacityByLanes[site.MainlineLanes] * (1 + (track.CapacityGain * cavShare));
        var demand = Demands[kind.Demand];
        var rampAtCapacity = Draw(demand.RampAtCapacity);
        var mainlineAtCapacity = capacity - (rampAtCapacity / site.MainlineLanes);
        List<double> loads = [.. demand.Levels.Select(level => Draw(level.Load))];

        // Later vehicles would not be counted, so a controller could hold them back for free.
        DemandLevel[] profile =
        [
            .. demand.Levels.Zip(loads, (level, load) =>
                new DemandLevel(level.StartSeconds, Math.Round(load * mainlineAtCapacity), Math.Round(load * rampAtCapacity), cavShare)),
            new DemandLevel(demand.DurationSeconds, 0, 0, cavShare),
        ];
        var draft = road.With([new(OptionTree.Profile, profile), new(OptionTree.Value("duration"), demand.DurationSeconds)]);
        return new BenchmarkCase($"{track.Name}-{kind.Name}", draft)
        {
            IsApart = kind.IsApart,
            Description = Invariant($"{site.MainlineLanes} lanes, ramp {site.RampMetres} m, acceleration lane {site.AccelerationLaneMetres} m, ")
                + Invariant($"load up to {loads.Max()} with {profile.Max(level => level.RampVehPerHour)} veh/h from the ramp"),
        };
    }
}

/// <summary>Equally likely values, a step apart, with both ends.</summary>
internal sealed record SuiteRange(double From, double To, double Step)
{
    /// <summary>The value for a share from 0 up to, but not including, 1.</summary>
    public double At(double share)
    {
        var count = Math.Round((To - From) / Step) + 1;
        return Math.Round(From + (Math.Floor(share * count) * Step), 6);
    }
}

/// <summary>The vehicles and the sensors of some cases. CAVs raise the capacity by <paramref name="CapacityGain"/> times their share.</summary>
internal sealed record SuiteTrack(string Name, double CapacityGain, JsonElement Set);

/// <summary>A demand in shares of the capacity. <paramref name="RampAtCapacity"/> is the ramp's flow at a load of 1.</summary>
internal sealed record SuiteDemand(double DurationSeconds, SuiteRange RampAtCapacity, IReadOnlyList<SuiteLoad> Levels);

/// <summary>The load from one moment on.</summary>
internal sealed record SuiteLoad(double StartSeconds, SuiteRange Load);

/// <summary>A kind of case, of which each track has one.</summary>
internal sealed record SuiteKind(
    string Name,
    string Demand,
    JsonElement? Set = null,
    Dictionary<string, SuiteRange>? Ranges = null,
    bool NeedsCavs = false,
    bool IsApart = false);
