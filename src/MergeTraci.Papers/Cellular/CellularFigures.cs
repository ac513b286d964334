using MergeTraci.Cellular;

namespace MergeTraci.Papers.Cellular;

/// <summary>Figures 3 to 13 of Shang et al. (2023). Their flow surfaces are drawn as heat maps.</summary>
internal sealed class CellularFigures(CellularExperiment runs)
{
    public static readonly string[] RegionNames = ["I: both free", "II: ramp congested", "III: main road congested", "IV: both congested"];

    private static readonly Axis MainEntry = new("Main-road entry probability a1");
    private static readonly Axis RampEntry = new("Ramp entry probability a2");

    public IEnumerable<Figure> All() =>
    [
        Phases(3, lanes: 1),
        Phases(4, lanes: 2),
        Surfaces(5, Flow.Main, lanes: 1),
        Surfaces(6, Flow.Main, lanes: 2),
        Surfaces(7, Flow.Ramp, lanes: 1),
        Surfaces(8, Flow.Ramp, lanes: 2),
        Surfaces(9, Flow.Total, lanes: 1),
        Surfaces(10, Flow.Total, lanes: 2),
        Surfaces(11, Flow.Ramp, lanes: 2, safetyCells: 2),
        Surfaces(12, Flow.Main, lanes: 2, safetyCells: 2),
        Surfaces(13, Flow.Total, lanes: 2, safetyCells: 2),
        Cuts(),
    ];

    private static Variant[] Of(int lanes, int safetyCells = 1) =>
        [.. (safetyCells == 1 ? Variant.Strategies : Variant.Helping).Select(strategy => new Variant(lanes, strategy, safetyCells))];

    private static T[][] Map<T>(double[] axis, Func<double, double, T> value) => [.. axis.Select(ramp => axis.Select(main => value(main, ramp)).ToArray())];

    private Figure Phases(int number, int lanes)
    {
        var axis = runs.Grid[1..];
        return new Figure
        {
            Name = $"figure-{number}",
            Title = $"Figure {number}: phase diagrams, {Variant.CaseName(lanes)}",
            Caption = "A road is free if the mean speed on it before the merge is above 4.5 cells a step (121.5 km/h).",
            Columns = 2,
            Aspect = 0.9,
            Panels = [.. Of(lanes).Select(variant =>
                new Panel(variant.StrategyName, MainEntry, RampEntry, [new CategoryMap(axis, axis, Map(axis, (main, ramp) => (int)runs.RegionAt(variant, main, ramp)), RegionNames)]))],
        };
    }

    private Figure Surfaces(int number, Flow flow, int lanes, int safetyCells = 1)
    {
        // One scale for a flow and a case, so that the figures of both safety distances can be compared.
        double[][] Values(Variant variant) => Map(runs.Grid, (main, ramp) => flow.Of(runs.At(variant, main, ramp)));
        var (variants, highest) = (Of(lanes, safetyCells), Of(lanes).Max(variant => Values(variant).Max(row => row.Max())));
        var scale = new Axis(flow.Label, 0, 100 * Math.Max(1, Math.Ceiling(highest / 100)));
        return new Figure
        {
            Name = $"figure-{number}",
            Title = $"Figure {number}: {flow.Name.ToLowerInvariant()}, {Variant.CaseName(lanes)}{(safetyCells == 1 ? "" : $", safety distance {safetyCells} cells")}",
            Columns = variants.Length == 3 ? 3 : 2,
            Aspect = 0.8,
            Panels = [.. variants.Select(variant => new Panel(variant.StrategyName, MainEntry, RampEntry, [new HeatMap(runs.Grid, runs.Grid, Values(variant), scale)]))],
        };
    }

    private Figure Cuts() => new()
    {
        Name = "flows-at-full-main-road",
        Title = "Flows with a full main road",
        Caption = "Figures 5 to 10 along a1 = 1, from longer runs: where the strategies part, and the plateaus.",
        Columns = 3,
        Panels =
        [
            .. from lanes in Variant.Cases
               from flow in Flow.All
               select new Panel(
                   $"{flow.Name}, {Variant.CaseName(lanes)}",
                   RampEntry,
                   new Axis(flow.Label),
                   [.. Of(lanes).Select(variant => new Series(variant.StrategyName, runs.Line, runs.AlongLine(variant, flow), Ink: variant.Strategy == MergeStrategy.None ? Ink.Black : Ink.Auto))]),
        ],
    };
}
