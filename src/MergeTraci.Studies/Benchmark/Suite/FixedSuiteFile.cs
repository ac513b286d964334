using System.Text.Json;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A suite whose file lists its cases, as suite 1 does.</summary>
internal sealed record FixedSuiteFile(
    IReadOnlyDictionary<string, IReadOnlyList<SuiteLevel>> Demands,
    IReadOnlyList<SuiteVariant> Variants,
    SuiteTwins Imperfect) : SuiteFile
{
    public IReadOnlyList<BenchmarkCase> Cases()
    {
        var common = Common;
        List<BenchmarkCase> perfect =
        [
            .. from variant in Variants
               let road = common.With(SettingsIn(variant.Set))
               from demand in variant.Demands
               select new BenchmarkCase($"{variant.Name}-{demand}", road.With(Flows(road.Build(), Demands[demand]))),
        ];
        var imperfect = perfect
            .Where(each => Imperfect.Cases.Contains(each.Name))
            .Select(twin => new BenchmarkCase($"imperfect-{twin.Name}", twin.Draft.With(SettingsIn(Imperfect.Set))) { PerfectTwin = twin.Name });
        return [.. perfect, .. imperfect];
    }

    private static Setting[] Flows(Scenario road, IReadOnlyList<SuiteLevel> levels)
    {
        DemandLevel[] profile =
        [
            .. levels.Select(level => new DemandLevel(level.StartSeconds, level.Load - (level.Ramp / road.Site.MainlineLanes), level.Ramp, road.Demand.CavShare)),
        ];
        return profile is [var only]
            ? [new(OptionTree.Mainline, only.MainlineVehPerHour), new(OptionTree.Ramp, only.RampVehPerHour)]
            : [new(OptionTree.Profile, profile)];
    }
}

/// <summary>The demand from one moment on. <paramref name="Load"/> is the flow on each lane after the merge, in veh/h.</summary>
internal sealed record SuiteLevel(double StartSeconds, double Load, double Ramp);

/// <summary>A road and its vehicles, and the demands under which it is run.</summary>
internal sealed record SuiteVariant(string Name, IReadOnlyList<string> Demands, JsonElement Set);

/// <summary>The cases that are run a second time with imperfect information.</summary>
internal sealed record SuiteTwins(IReadOnlyList<string> Cases, JsonElement Set);
