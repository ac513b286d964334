using MergeTraci.Cellular;

namespace MergeTraci.Papers.Cellular;

/// <summary>The runs behind the reproduction: a grid of entry probabilities, a finer line through it, and its far corner with several seeds.</summary>
internal sealed class CellularExperiment
{
    private const double FreeSpeed = 4.5;

    private readonly Dictionary<CellularOptions, CellularResult> _results;

    public CellularExperiment(ReproductionContext context)
    {
        var quick = context.Quick;
        (Grid, Line, Seeds) = (Steps(quick ? 10 : 25, 1), Steps(quick ? 25 : 50, 0.6), context.Seeds(full: 5, quick: 3));
        GridRun = new CellularOptions { WarmUpSteps = quick ? 1500 : 5000, MeasuredSteps = (int)Math.Clamp(context.Duration(full: 10_000, quick: 1500), 1, 1e9) };
        LineRun = new CellularOptions { WarmUpSteps = quick ? 1500 : 8000, MeasuredSteps = quick ? 8000 : 50_000 };
        PlateauRun = LineRun with { MeasuredSteps = quick ? 20_000 : 200_000 };

        Variant[] mapped = [.. Variant.Usual, .. Variant.Helping.Select(strategy => new Variant(2, strategy).Cautious)];
        IEnumerable<CellularOptions> wanted =
        [
            .. from variant in Variant.Usual.Concat(Variant.Usual.Select(usual => usual.Cautious)) from seed in Seeds select Options(PlateauRun, variant, 1, 1, seed),
            .. from variant in Variant.Usual from ramp in Line select Options(LineRun, variant, 1, ramp),
            .. from variant in mapped from ramp in Grid from main in Grid select GridPoint(variant, main, ramp),
        ];
        var runs = wanted.Distinct().ToArray();
        var results = AutomatonBatch.Run(runs, context.Jobs, done => context.Progress("Runs of the automaton", done, runs.Length), context.Cancellation);
        _results = runs.Zip(results).ToDictionary();
    }

    /// <summary>The entry probabilities on both axes of the grid, from 0 to 1.</summary>
    public double[] Grid { get; }

    /// <summary>The ramp's entry probabilities on the line, where the main road's is 1.</summary>
    public double[] Line { get; }

    public IReadOnlyList<int> Seeds { get; }

    public CellularOptions GridRun { get; }

    public CellularOptions LineRun { get; }

    public CellularOptions PlateauRun { get; }

    public IReadOnlyCollection<CellularResult> Results => _results.Values;

    public CellularResult At(Variant variant, double main, double ramp) => _results[GridPoint(variant, main, ramp)];

    /// <summary>The mean flow over the grid points whose entry probabilities, of the main road and of the ramp, pass a test.</summary>
    public double Mean(Variant variant, Flow flow, Func<double, double, bool> within) =>
        (from ramp in Grid from main in Grid where within(main, ramp) select flow.Of(At(variant, main, ramp))).Average();

    public double[] AlongLine(Variant variant, Flow flow) => [.. Line.Select(ramp => flow.Of(_results[Options(LineRun, variant, 1, ramp)]))];

    /// <summary>The flow at entry probabilities of 1.</summary>
    public Measured Plateau(Variant variant, Flow flow) => Measured.Over(BySeed(variant, flow))!;

    /// <summary>The change of a plateau in per cent, paired by seed.</summary>
    public Measured Change(Variant from, Variant to, Flow flow) => Measured.Over(BySeed(from, flow).Zip(BySeed(to, flow), (before, after) => 100 * ((after / before) - 1)))!;

    /// <summary>A road that no one used counts as free.</summary>
    public Region RegionAt(Variant variant, double main, double ramp)
    {
        var result = At(variant, main, ramp);
        return (Region)((result.MainSpeedCells <= FreeSpeed ? 2 : 0) + (result.RampSpeedCells <= FreeSpeed ? 1 : 0));
    }

    /// <summary>The number of grid points in a region, of those with traffic on both roads.</summary>
    public int Size(Variant variant, Region region) => Grid[1..].Sum(ramp => Grid[1..].Count(main => RegionAt(variant, main, ramp) == region));

    /// <summary>The last ramp entry probability on the line at which Strategy 3 has cost the main road less than half of what it costs on the plateau.</summary>
    public double Onset(int lanes)
    {
        var strongest = new Variant(lanes, MergeStrategy.Both);
        var half = (Plateau(strongest.Unhelped, Flow.Main).Mean - Plateau(strongest, Flow.Main).Mean) / 2;
        var costs = AlongLine(strongest.Unhelped, Flow.Main).Zip(AlongLine(strongest, Flow.Main), (without, with) => without - with);
        return Line[costs.Skip(1).TakeWhile(cost => cost < half).Count()];
    }

    private static double[] Steps(int perUnit, double last) => [.. Enumerable.Range(0, 1 + (int)Math.Round(last * perUnit)).Select(i => (double)i / perUnit)];

    private static CellularOptions Options(CellularOptions run, Variant variant, double main, double ramp, int seed = 1) => run with
    {
        MainLanes = variant.Lanes,
        Strategy = variant.Strategy,
        SafetyDistanceCells = variant.SafetyCells,
        MainEntryProbability = main,
        RampEntryProbability = ramp,
        Seed = seed,
    };

    /// <summary>Each point has its own seed, the same for every variant. With one for all, jammed points would repeat one run, and a mean over them would be no better.</summary>
    private CellularOptions GridPoint(Variant variant, double main, double ramp) =>
        Options(GridRun, variant, main, ramp, seed: (Array.IndexOf(Grid, ramp) * Grid.Length) + Array.IndexOf(Grid, main));

    private IEnumerable<double> BySeed(Variant variant, Flow flow) => Seeds.Select(seed => flow.Of(_results[Options(PlateauRun, variant, 1, 1, seed)]));
}
