using MergeTraci.Core;

namespace MergeTraci.Papers;

/// <summary>Every case under every treatment with every seed, and the results by case and treatment.</summary>
internal sealed class RunMatrix<TCase, TTreatment>
{
    private readonly ILookup<(TCase, TTreatment), FinishedRun> _runs;

    /// <summary>Asks for all the runs in one call. <paramref name="describe"/> gives a fresh scenario each time, whose seed and duration are then set.</summary>
    public RunMatrix(
        ReproductionContext context, IEnumerable<(TCase Case, TTreatment Treatment)> cells, IReadOnlyList<int> seeds, double durationSeconds, Func<TCase, TTreatment, int, WantedRun> describe)
    {
        var wanted = (from cell in cells from seed in seeds select (Cell: cell, Seed: seed, Run: describe(cell.Case, cell.Treatment, seed))).ToList();
        foreach (var (_, seed, run) in wanted)
        {
            (run.Scenario.Demand.Seed, run.Scenario.Demand.DurationSeconds) = (seed, durationSeconds);
            var warmUp = run.Scenario.Measure.WarmUpSeconds;
            if (durationSeconds < warmUp + 120)
            {
                throw new InputException(FormattableString.Invariant($"--duration {durationSeconds} is too short: hardly a vehicle would be measured after the warm-up of {warmUp} s. Give at least {warmUp + 120}."));
            }
        }

        _runs = wanted.Zip(context.Run([.. wanted.Select(want => want.Run)])).ToLookup(pair => pair.First.Cell, pair => pair.Second);
    }

    /// <summary>In the order of the seeds.</summary>
    public IEnumerable<FinishedRun> Runs(TCase each, TTreatment treatment) => _runs[(each, treatment)];

    public IEnumerable<double?> BySeed(TCase each, TTreatment treatment, Func<RunSummary, double?> measure) =>
        Runs(each, treatment).Select(run => run.Summary is { } summary ? measure(summary) : null);

    public Measured? Mean(TCase each, TTreatment treatment, Func<RunSummary, double?> measure) => Measured.Over(BySeed(each, treatment, measure));

    /// <summary>A count summed over the cases and the seeds.</summary>
    public int Total(IEnumerable<TCase> cases, TTreatment treatment, Func<RunSummary, int> count) =>
        cases.SelectMany(each => Runs(each, treatment)).Sum(run => run.Summary is { } summary ? count(summary) : 0);

    public PairedSample Paired(TCase each, TTreatment baseline, TTreatment treatment, Func<RunSummary, double?> measure) =>
        PairedSample.Of(BySeed(each, treatment, measure), BySeed(each, baseline, measure));

    /// <summary>Tests a paper's statement that one treatment has less of something than another in every one of some cases.</summary>
    public Claim Lower(string statement, IReadOnlyList<TCase> cases, TTreatment lower, TTreatment higher, Func<RunSummary, double?> measure, string cause)
    {
        var differences = cases.Select(each => Paired(each, higher, lower, measure).Difference).OfType<Measured>().ToList();
        var (holds, fails) = (differences.Count(each => each.Mean < 0), differences.Count(each => each.Mean >= (each.HalfWidth ?? 0)));
        var verdict = differences.Count < cases.Count || cases.Count == 0 ? Verdict.NotCompared : holds == cases.Count ? Verdict.Reproduced : fails > 0 ? Verdict.Differs : Verdict.Inconclusive;
        return new Claim(statement, $"The mean is lower in {holds} of {differences.Count} scenarios, and clearly not lower in {fails}.", verdict, verdict is Verdict.Differs or Verdict.Inconclusive ? cause : null);
    }
}
