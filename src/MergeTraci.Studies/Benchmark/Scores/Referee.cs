using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>
/// Applies suite 2's rules. It measures delay above the floor, which is the same road without the ramp's traffic, and it charges a
/// controller only for what exceeds the runs without control. A list of values has one for each seed.
/// </summary>
/// <param name="rules">The suite's.</param>
/// <param name="runs">By the case's name and the controller's label. The floor has the label <see cref="Entrant.Floor"/>.</param>
internal sealed class Referee(SuiteRules rules, IReadOnlyDictionary<(string Case, string Controller), IReadOnlyList<FinishedRun>> runs)
{
    /// <summary>
    /// The shifted geometric mean of the cases' means. The values are the seeds' shares of it, to first order:
    /// their mean is the score itself, and their spread gives the delta method's interval.
    /// </summary>
    public static double[]? ShiftedGeometricMean(IEnumerable<double[]?> cases, double shift)
    {
        var all = cases.ToList();
        if (all is not [{ } first, ..] || all.Contains(null))
        {
            return null;
        }

        var means = all.ConvertAll(values => (Values: values!, Mean: values!.Average(), Shifted: Math.Max(0, values!.Average()) + shift));
        var product = Math.Exp(means.Average(each => Math.Log(each.Shifted)));
        return [.. first.Select((_, seed) => product - shift + (product * means.Average(each => (each.Values[seed] - each.Mean) / each.Shifted)))];
    }

    public double[]? Floor(string name) => Summaries(name, Entrant.Floor)?.ConvertAll(run => run.TotalDelaySeconds!.Value).ToArray();

    public double[]? AboveFloor(string name, string controller) => Summaries(name, controller) is { } ours && Floor(name) is { } floor
        ? [.. ours.Zip(floor, (run, least) => run.TotalDelaySeconds!.Value - least)]
        : null;

    /// <summary>Null if a run has no result, or if the controller caused a collision in these cases.</summary>
    public double[]? Score(IReadOnlyList<string> cases, string controller) =>
        CausedCollisions(cases, controller) > 0 ? null : ShiftedGeometricMean(cases.Select(name => Counted(name, controller)), rules.ShiftSeconds);

    /// <summary>Those beyond the collisions of the same seed without control.</summary>
    public int CausedCollisions(IEnumerable<string> cases, string controller) => cases
        .SelectMany(name => runs[(name, controller)].Zip(runs[(name, Entrant.None)]))
        .Sum(pair => Math.Max(0, (pair.First.Summary?.Safety.Collisions ?? 0) - (pair.Second.Summary?.Safety.Collisions ?? 0)));

    /// <summary>A sentence for each rule by which the controller forfeits a case.</summary>
    public IReadOnlyList<string> Forfeits(string name, string controller) =>
        Summaries(name, controller) is { } ours && Summaries(name, Entrant.None) is { } none ? [.. BrokenRules(ours, none)] : [];

    private static double LongestWait(List<RunSummary> runs) => runs.Max(run => run.RampWait?.LongestSeconds ?? 0);

    private static double Spillback(List<RunSummary> runs) => runs.Average(run => run.RampWait?.SpillbackSeconds ?? 0);

    private static double HarshJerk(List<RunSummary> runs) => runs.Average(run => run.Jerk?.Cav?.HarshSeconds ?? 0);

    private static int NotDriven(List<RunSummary> runs) => runs.Sum(run => run.Vehicles.Demanded - run.Vehicles.Finished + run.Safety.Teleports);

    private IEnumerable<string> BrokenRules(List<RunSummary> ours, List<RunSummary> none)
    {
        if (LongestWait(ours) > Math.Max(rules.LongestRampWaitSeconds, LongestWait(none)))
        {
            yield return Invariant($"A ramp vehicle waited {LongestWait(ours):0} s. The longest wait without control is {LongestWait(none):0} s.");
        }

        if (Spillback(ours) > Spillback(none) + rules.SpillbackToleranceSeconds)
        {
            yield return Invariant($"The ramp's queue reached into the street for {Spillback(ours):0} s a run, and without control for {Spillback(none):0} s.");
        }

        if (HarshJerk(ours) > (HarshJerk(none) * (1 + rules.HarshJerkTolerance)) + rules.HarshJerkToleranceSeconds)
        {
            yield return Invariant($"CAVs had harsh jerk for {HarshJerk(ours):0} s an hour, and without control for {HarshJerk(none):0} s.");
        }

        if (NotDriven(ours) > NotDriven(none))
        {
            yield return Invariant($"{NotDriven(ours)} vehicles did not finish or were teleported, and without control {NotDriven(none)}.");
        }
    }

    /// <summary>A forfeited case counts as no better than no control.</summary>
    private double[]? Counted(string name, string controller)
    {
        if (AboveFloor(name, controller) is not { } ours || AboveFloor(name, Entrant.None) is not { } none)
        {
            return null;
        }

        return Forfeits(name, controller).Count > 0 && ours.Average() < none.Average() ? none : ours;
    }

    /// <summary>Null unless every seed has a total delay.</summary>
    private List<RunSummary>? Summaries(string name, string controller)
    {
        var all = runs[(name, controller)];
        List<RunSummary> summaries = [.. all.Select(run => run.Summary).OfType<RunSummary>().Where(run => run.TotalDelaySeconds is not null)];
        return summaries.Count == all.Count ? summaries : null;
    }
}
