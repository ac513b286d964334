using static System.FormattableString;

namespace MergeTraci.Papers.Hierarchical;

/// <summary>Chen, van Arem and Wang (2020): 25 single merges on the paper's own point-mass model. It takes a second, so there is no reduced form.</summary>
internal sealed class HierarchicalReproduction : IReproduction
{
    private const string CoarseStep = "The decision-maker's 0.5 s step decides it, and the paper gives neither the vehicle length nor its rule for ties.";

    public Findings Run(ReproductionContext context)
    {
        var count = Control.Hierarchical.MergeSetting.All.Count;
        var cases = Enumerable.Range(1, count).AsParallel().AsOrdered().WithDegreeOfParallelism(Math.Min(context.Jobs, count)).WithCancellation(context.Cancellation).Select(number => new MergeCase(number)).ToArray();
        var (decisions, times, plotted) = (Decisions(cases), MergingTimes(cases), cases[PublishedMerges.Plotted - 1]);
        var (plottedRank, plottedAdaptations) = PublishedMerges.Decision(plotted.Number);
        var adapted = plotted.Under(plottedRank, plottedAdaptations[^1]);
        var worst = times.Rows.Max(row => Math.Abs((row.Cells[0].OurValue?.Mean - row.Cells[0].PublishedValue) ?? double.PositiveInfinity));
        return new Findings
        {
            Headlines =
            [
                Invariant($"{decisions.Rows.Count(row => row.Cells.All(cell => cell.Verdict == Verdict.Reproduced))} of the {count} decisions match the paper's."),
                Invariant($"The {times.Rows.Count} published merging times are met within {worst:0.0} s."),
            ],
            Setup =
            [
                new("Model", "The paper's six point masses, for 50 s in steps of 0.1 s. It needs no engine and has no random numbers."),
                new("Operational controller", "Eq. 6 and 7, solved exactly as quadratic programs of up to 300 unknowns"),
                new("Baseline", "First in, first out, under the same operational controller"),
            ],
            Exhibits =
            [
                decisions,
                times,
                new ClaimTable { Title = "The paper's findings", Claims = [.. Claims(cases, plotted.Fifo, adapted)] },
                AllTimes(cases),
                HierarchicalFigures.MergingTimes([.. PublishedMerges.Alongside.Select(number => cases[number - 1])]),
                HierarchicalFigures.Motion(4, "first in, first out", plotted.Fifo),
                HierarchicalFigures.Motion(5, "the hierarchical method", adapted),
            ],
            Notes =
            [
                "The paper leaves three things open: the vehicle length (5 m here), whether a time gap excludes the standstill gap (it does here), and when a merge counts as done (here on crossing the lane line, 2.5 s after the start). They were chosen to fit the same published results that are compared here.",
                "In Eq. 2, D1 multiplies the gap error alone. The bracket as printed would also scale D2 and D3, which does not give the published decisions.",
                "The parameter list swaps the bounds on acceleration, and gives a desired time gap of 1 s where each scenario has its own.",
                "The paper solves Eq. 6 by Pontryagin's principle. Here it is solved exactly, with its constraints.",
            ],
        };
    }

    private static string Seconds(double? value) => value is { } seconds ? Measured.Exact(seconds).Format(1) : Compared.Absent;

    private static string List<T>(IEnumerable<T> values, string separator = ", ") => string.Join(separator, values.Select(value => Invariant($"{value}")));

    private static ComparisonTable Decisions(MergeCase[] cases)
    {
        var (rank, adaptation) = (new Quantity("Rank k", 0, Tolerance.Exact), new Quantity("Speed-adaptation instant (s)", 1, Tolerance.Exact));
        return new ComparisonTable
        {
            Title = "Decisions",
            Caption = "The rank is the ramp vehicle's place in the final order. Our instants are all those that the decision-maker finds equally good, of which it takes the first. They match if the published ones are among them.",
            Keys = ["Scenario", "Time gap (s)", "Ramp speed (m/s)", "Start"],
            Quantities = [rank, adaptation],
            Rows = [.. cases.Select(each =>
            {
                var (setting, published) = (each.Setting, PublishedMerges.Decision(each.Number));
                var start = (setting.Between ? "between 3 and 4" : "beside 3") + (setting.InitialTimeGap == setting.TimeGap ? "" : Invariant($", gaps of {setting.InitialTimeGap} s"));
                var among = published.Rank != each.Chosen.Rank ? Verdict.NotCompared : published.Adaptations.All(each.EquallyGood.Contains) ? Verdict.Reproduced : Verdict.Differs;
                return new ComparisonRow(
                    [Invariant($"{each.Number}"), Seconds(setting.TimeGap), Invariant($"{setting.RampSpeed}"), start],
                    [rank.Compare(published.Rank, Measured.Exact(each.Chosen.Rank), CoarseStep), Compared.Of(List(published.Adaptations), List(each.EquallyGood), among, among == Verdict.Differs ? CoarseStep : null)]);
            })],
        };
    }

    private static ComparisonTable MergingTimes(MergeCase[] cases)
    {
        var time = new Quantity("Merging time (s)", 1, new Tolerance(0.8));
        return new ComparisonTable
        {
            Title = "Merging times",
            Caption = "Each published decision, carried out by our operational controller.",
            Keys = ["Scenario", "Method", "Rank k", "Adapts from (s)"],
            Quantities = [time],
            Rows = [.. PublishedMerges.MergingTimes.Select(published => new ComparisonRow(
                [Invariant($"{published.Scenario}"), published.Rank == PublishedMerges.FifoRank ? "fifo" : "hierarchical", Invariant($"{published.Rank}"), Seconds(published.Adaptation)],
                [time.Compare(
                    published.Seconds,
                    Measured.Over([cases[published.Scenario - 1].Under(published.Rank, published.Adaptation).MergingTime]),
                    "The paper does not say at which moment of the lane change a merge counts as done.")]))],
        };
    }

    private static PlainTable AllTimes(MergeCase[] cases) => new()
    {
        Title = "All scenarios",
        Caption = "Seconds from entering the control zone. The predicted start is the decision-maker's; the rest are the operational controller's.",
        Headers = ["Scenario", "Rank k", "Predicted start of the lane change", "Actual start", "Merging time", "Merging time under fifo"],
        Rows = [.. cases.Select(each => (string[])
            [Invariant($"{each.Number}"), Invariant($"{each.Chosen.Rank}"), Seconds(each.Predicted), Seconds(each.Chosen.Start), Seconds(each.Chosen.MergingTime), Seconds(each.Fifo.MergingTime)])],
    };

    private static IEnumerable<Claim> Claims(MergeCase[] cases, MergeTrial fifo, MergeTrial hierarchical)
    {
        static Claim Judge(string published, FormattableString ours, bool holds, string? cause = null) =>
            new(published, Invariant(ours), holds ? Verdict.Reproduced : Verdict.Differs, holds ? null : cause);

        int[] different = [.. cases[..^1].Where(each => each.Chosen != each.Fifo).Select(each => each.Number)];
        yield return Judge(
            "In 5 of the 24 scenarios that start in equilibrium, the decision differs from first in, first out.",
            $"In {different.Length}: scenarios {List(different)}.",
            different.Length == 5,
            CoarseStep);

        MergeCase[] better = [.. cases.Where(each => PublishedMerges.Decision(each.Number).Rank != PublishedMerges.FifoRank)];
        yield return Judge(
            "In those 5 and in scenario 25, the hierarchical method merges sooner.",
            $"It gains {List(better.Select(each => Seconds(each.Gain)))} s in scenarios {List(better.Select(each => each.Number))}.",
            better.All(each => each.Gain > 0));

        var least = cases.MinBy(each => each.Gain)!;
        yield return Judge(
            "Its decisions are the best ones, so it never merges later than first in, first out.",
            $"Its least gain is {Seconds(least.Gain)} s, in scenario {least.Number}.",
            least.Gain >= 0,
            "The decision-maker predicts with a linear model, not with the operational controller.");

        var atOnce = cases.Count(each => each.EquallyGood.Contains(0));
        yield return Judge(
            "Delaying the speed adaptation is not needed for the least merging time.",
            $"Adapting at once is among the decision-maker's best choices in {atOnce} of {cases.Length} scenarios.",
            atOnce == cases.Length);

        yield return Judge(
            "In Figures 4 and 5, the gaps are above 15 m when the ramp vehicle changes lane.",
            $"Its smaller gap is {fifo.GapAt(fifo.MergingTime):0.0} and {hierarchical.GapAt(hierarchical.MergingTime):0.0} m as it crosses the line, and {fifo.GapAt(fifo.Start):0.0} and {hierarchical.GapAt(hierarchical.Start):0.0} m as it starts. The first two are tested.",
            fifo.GapAt(fifo.MergingTime) > 15 && hierarchical.GapAt(hierarchical.MergingTime) > 15);

        yield return Judge(
            "There, equilibrium returns after about 20 s under first in, first out, and about 15 s under the hierarchical method.",
            $"Every speed stays within {MergeTrial.SettledWithin} m/s of the first vehicle's after {fifo.SettlingTime:0.0} and {hierarchical.SettlingTime:0.0} s. The test allows 2 s.",
            Math.Abs(fifo.SettlingTime - 20) <= 2 && Math.Abs(hierarchical.SettlingTime - 15) <= 2);

        var gap = cases.Min(each => Math.Min(each.Chosen.LeastGap, each.Fifo.LeastGap));
        yield return Judge("No vehicles collide.", $"From the start of the lane change on, the least gap in any scenario under either method is {gap:0.0} m.", gap > 0);
    }
}
