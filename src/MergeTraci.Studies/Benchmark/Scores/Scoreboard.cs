using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>
/// A benchmark's runs by case and controller, and means over cases. All cases share the seeds, so a mean is taken within each seed
/// first, and its interval is over the seeds. A mean that would lack a run is null: nothing gains by dropping a case.
/// </summary>
/// <param name="suite">The cases' suite.</param>
/// <param name="entrants">The first is the one under test.</param>
/// <param name="runs">By the case's name and the controller's label, in the order of the seeds.</param>
internal sealed class Scoreboard(
    BenchmarkSuite suite,
    IReadOnlyList<Entrant> entrants,
    IReadOnlyDictionary<(string Case, string Controller), IReadOnlyList<FinishedRun>> runs)
{
    public BenchmarkSuite Suite => suite;

    /// <summary>Null where total delay alone decides.</summary>
    public Referee? Referee { get; } = suite.File.Rules is { } rules ? new Referee(rules, runs) : null;

    public IReadOnlyList<string> Cases { get; } = [.. runs.Keys.Select(key => key.Case).Distinct()];

    /// <summary>The cases that decide the rank.</summary>
    public IReadOnlyList<string> ScoredCases => field ??= Scored(Cases);

    public IReadOnlyList<Entrant> Entrants => entrants;

    public string Tested => entrants[0].Label;

    /// <summary>For each seed, the mean over the cases.</summary>
    public static double[]? MeanOverCases(IEnumerable<double[]?> cases) => cases.ToList() is [{ } first, ..] all && !all.Contains(null)
        ? [.. first.Select((_, seed) => all.Average(each => each![seed]))]
        : null;

    /// <summary>It is empty if either is null.</summary>
    public static PairedSample Pair(double[]? values, double[]? others) => PairedSample.Of((values ?? []).Cast<double?>(), (others ?? []).Cast<double?>());

    public IReadOnlyList<FinishedRun> Runs(string name, string controller) => runs[(name, controller)];

    /// <summary>A case's total delay for each seed.</summary>
    public double[]? Delays(string name, string controller) => Values(name, controller, BenchmarkMeasure.TotalDelay.Of);

    /// <summary>For each seed, the mean total delay over some cases.</summary>
    public double[]? Delays(IEnumerable<string> cases, string controller) => MeanOverCases(cases.Select(name => Delays(name, controller)));

    /// <summary>Leaves out the cases that are reported apart, unless there are no others.</summary>
    public IReadOnlyList<string> Scored(IReadOnlyList<string> cases) =>
        cases.Except(suite.Cases.Where(each => each.IsApart).Select(each => each.Name)).ToList() is { Count: > 0 } scored ? scored : cases;

    /// <summary>For each seed, what decides the rank over some cases. Lower is better.</summary>
    public double[]? Score(IReadOnlyList<string> cases, string controller) => Referee is null ? Delays(cases, controller) : Referee.Score(cases, controller);

    /// <summary>Null if no rival has a score over these cases.</summary>
    public string? BestRival(IReadOnlyList<string> cases) => entrants
        .Where(entrant => entrant.Role == EntrantRole.Rival)
        .Select(rival => (rival.Label, Score: Score(cases, rival.Label)?.Average()))
        .Where(rival => rival.Score is not null)
        .OrderBy(rival => rival.Score)
        .FirstOrDefault().Label;

    public Contest Contest(IReadOnlyList<string> cases, BenchmarkMeasure measure)
    {
        double[]? Of(Func<string, string?> controllerIn) =>
            MeanOverCases(cases.Select(name => controllerIn(name) is { } controller ? Values(name, controller, measure.Of) : null));

        var ours = Of(_ => Tested);
        var best = BestRival(cases);
        return new Contest(
            Measured.Over(ours ?? []),
            Versus(ours, Entrant.None, Of(_ => Entrant.None)),
            Versus(ours, best, Of(_ => best)),
            cases.Count > 1 ? Versus(ours, null, Of(name => BestRival([name]))) : null);
    }

    /// <summary>The tested controller's score beside the others'.</summary>
    public Contest ScoreContest(IReadOnlyList<string> cases)
    {
        var ours = Score(cases, Tested);
        var best = BestRival(cases);
        return new Contest(
            Measured.Over(ours ?? []),
            Versus(ours, Entrant.None, Score(cases, Entrant.None)),
            best is null ? null : Versus(ours, best, Score(cases, best)),
            BestRivalOfEachCase: null);
    }

    /// <summary>A measure's mean over some cases.</summary>
    public Measured? Mean(IReadOnlyList<string> cases, string controller, Func<RunSummary, double?> measure) =>
        Measured.Over(MeanOverCases(cases.Select(name => Values(name, controller, measure))) ?? []);

    public RunCounts Counts(IEnumerable<string> cases, string controller) =>
        cases.SelectMany(name => Runs(name, controller)).Aggregate(new RunCounts(), (counts, run) => counts.With(run));

    public RunFlags Flags(IEnumerable<string> cases, string controller) =>
        RunFlags.Of(cases.SelectMany(name => Runs(name, controller)).Select(run => run.Summary).OfType<RunSummary>());

    private static Against? Versus(double[]? ours, string? label, double[]? theirs)
    {
        var pairs = Pair(ours, theirs);
        return theirs is null ? null : new Against(label, Measured.Over(theirs)!, pairs.Difference, pairs.ReductionPercent);
    }

    private double[]? Values(string name, string controller, Func<RunSummary, double?> measure)
    {
        var all = Runs(name, controller);
        double[] values = [.. all.Select(run => run.Summary is { } summary ? measure(summary) : null).OfType<double>()];
        return values.Length == all.Count ? values : null;
    }
}
