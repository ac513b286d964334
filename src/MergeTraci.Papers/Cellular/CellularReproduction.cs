using MergeTraci.Cellular;
using static System.FormattableString;

namespace MergeTraci.Papers.Cellular;

/// <summary>Shang et al. (2023): three cooperative merging strategies in a cellular automaton.</summary>
internal sealed class CellularReproduction : IReproduction
{
    /// <summary>The ramp entry probabilities above which the strategies affect the main flow, with one and two main lanes (section 3.2).</summary>
    private static readonly double[] PublishedOnsets = [0.28, 0.32];

    public Findings Run(ReproductionContext context)
    {
        var runs = new CellularExperiment(context);
        var claims = new CellularClaims(runs, context.Quick).All();
        var shared = runs.Results.Sum(result => result.SharedCells);
        string Plateaus(int lanes) => string.Join(", ", Variant.Strategies.Select(strategy => Invariant($"{runs.Plateau(new(lanes, strategy), Flow.Main).Mean:0}")));
        return new Findings
        {
            Headlines =
            [
                $"The paper's findings pass {claims.Count(claim => claim.Verdict == Verdict.Reproduced)} and fail {claims.Count(claim => claim.Verdict == Verdict.Differs)} of {claims.Count} tests.",
                $"For no strategy and Strategies 1 to 3, the main road's plateau is {Plateaus(1)} veh/h with one main lane and {Plateaus(2)} veh/h with two.",
                Invariant($"Two vehicles shared a cell {shared} times in {runs.Results.Sum(result => result.VehicleUpdates) / 1e9:0.0} billion vehicle updates."),
            ],
            Setup =
            [
                new("Model", "The Nagel-Schreckenberg automaton with the paper's parameters. It needs no engine."),
                new("Grid", Invariant($"{runs.Grid.Length} by {runs.Grid.Length} entry probabilities, one run each of {Length(runs.GridRun)}")),
                new("Line at a1 = 1", Invariant($"{runs.Line.Length} ramp entry probabilities, one run each of {Length(runs.LineRun)}")),
                new("Plateaus at a1 = a2 = 1", Invariant($"{runs.Seeds.Count} seeds of {Length(runs.PlateauRun)}")),
            ],
            Exhibits =
            [
                new ClaimTable
                {
                    Title = "The paper's findings",
                    Caption = Invariant($"A flow that changes by less than {CellularClaims.Negligible}% counts as unchanged. Intervals are 95%, over seeds."),
                    Claims = claims,
                },
                Onsets(runs),
                PlateauTable(runs),
                RegionTable(runs),
                .. new CellularFigures(runs).All(),
            ],
            Notes =
            [
                "The paper's text gives no flows or run lengths, so its findings are compared as stated in words. The reading below was chosen by how well it gives those same findings.",
                "Eq. 1 is read as each vehicle's cell plus its own speed. Merging is decided after the speed rules and before the move, and speeds are then cut to the gaps again.",
                "Strategy 3 helps on whichever side is unsafe. As printed it acts only when both are, which would make it the weakest strategy and not the strongest.",
                "Help that does not make the merge safe is taken back. Vehicles enter at top speed.",
            ],
            Warnings = shared == 0 ? [] : ["Vehicles shared cells, which the model must not allow. Do not use these numbers."],
        };
    }

    private static string Length(CellularOptions run) => Invariant($"{run.MeasuredSteps:N0} steps after {run.WarmUpSteps:N0} of warm-up");

    private static ComparisonTable Onsets(CellularExperiment runs)
    {
        var onset = new Quantity("Ramp entry probability", 2, new Tolerance(0.04));
        return new ComparisonTable
        {
            Title = "Where the strategies start to cost the main road",
            Caption = "Ours is the last a2, at a1 = 1, at which Strategy 3 costs the main road less than half of what it costs on the plateau.",
            Keys = ["Main lanes"],
            Quantities = [onset],
            Rows = [.. Variant.Cases.Select(lanes => new ComparisonRow(
                [Invariant($"{lanes}")],
                [onset.Compare(PublishedOnsets[lanes - 1], Measured.Exact(runs.Onset(lanes)), "The cost grows gradually, and the paper does not say what size it counts.")]))],
        };
    }

    private static PlainTable PlateauTable(CellularExperiment runs) => new()
    {
        Title = "Plateaus",
        Caption = "Flows at a1 = a2 = 1, with 95% intervals over seeds.",
        Headers = ["Main lanes", "Safety distance (cells)", "Strategy", .. Flow.All.Select(flow => flow.Label)],
        Rows = [.. Variant.Usual.Concat(Variant.Usual.Select(variant => variant.Cautious)).Select(variant => (string[])
            [Invariant($"{variant.Lanes}"), Invariant($"{variant.SafetyCells}"), variant.StrategyName, .. Flow.All.Select(flow => runs.Plateau(variant, flow).Format(0))])],
    };

    private static PlainTable RegionTable(CellularExperiment runs) => new()
    {
        Title = "Areas of the phase diagrams",
        Caption = Invariant($"Grid points, of {(runs.Grid.Length - 1) * (runs.Grid.Length - 1)} with traffic on both roads."),
        Headers = ["Main lanes", "Strategy", .. CellularFigures.RegionNames],
        Rows = [.. Variant.Usual.Select(variant => (string[])
            [Invariant($"{variant.Lanes}"), variant.StrategyName, .. Enum.GetValues<Region>().Select(region => Invariant($"{runs.Size(variant, region)}"))])],
    };
}
