using MergeTraci.Cellular;
using static System.FormattableString;

namespace MergeTraci.Papers.Cellular;

/// <summary>The findings of Shang et al. (2023), section 3, each put to a test.</summary>
internal sealed class CellularClaims(CellularExperiment runs, bool quick)
{
    /// <summary>A flow that changes by less than this many per cent counts as unchanged.</summary>
    public const double Negligible = 2;

    private static readonly (double Low, double High) Falls = (double.NegativeInfinity, 0);
    private static readonly (double Low, double High) Rises = (0, double.PositiveInfinity);
    private static readonly (double Low, double High) FallsClearly = (double.NegativeInfinity, -Negligible);
    private static readonly (double Low, double High) Stays = (-Negligible, Negligible);

    public IReadOnlyList<Claim> All() => [.. Variant.Cases.SelectMany(OfCase), .. OfLanes(), .. OfTotals(), .. OfSafetyDistance()];

    private static Variant[] Helped(int lanes) => [.. Variant.Helping.Select(strategy => new Variant(lanes, strategy))];

    private static string List<T>(IEnumerable<T> values) => string.Join(", ", values);

    private static Measured Percent(double before, double after) => Measured.Exact(before == 0 ? 0 : 100 * ((after / before) - 1));

    /// <summary>A test on single runs. Those of a quick reproduction are too short to refute anything.</summary>
    private Claim Tested(string published, string ours, bool holds, string? cause) =>
        holds ? new(published, ours, Verdict.Reproduced)
        : quick ? new(published, ours, Verdict.Inconclusive, "The quick grid is too coarse and its runs too short to tell.")
        : new(published, ours, Verdict.Differs, cause);

    private Claim Counted(string published, string ours, bool holds) => Tested(published, ours, holds, "Each grid point is one run, so points on an area's edge can fall either way.");

    /// <summary>Reproduced if every change lies in a range with its whole interval, and different if one lies wholly outside.</summary>
    private Claim Changes(string published, string what, IEnumerable<Measured> percentages, (double Low, double High) range, string? cause = null)
    {
        var changes = percentages.Select(change => (Text: $"{change.Format(1)}%", Low: change.Mean - (change.HalfWidth ?? 0), High: change.Mean + (change.HalfWidth ?? 0))).ToArray();
        var verdict = changes.All(change => change.Low > range.Low && change.High < range.High) ? Verdict.Reproduced
            : changes.Any(change => change.High <= range.Low || change.Low >= range.High) ? Verdict.Differs
            : Verdict.Inconclusive;
        var ours = $"{what}: {List(changes.Select(change => change.Text))}.";
        return verdict == Verdict.Reproduced || changes.All(change => change.Low == change.High)
            ? Tested(published, ours, verdict == Verdict.Reproduced, cause)
            : new Claim(published, ours, verdict, cause);
    }

    private IEnumerable<Claim> OfCase(int lanes)
    {
        var (all, with) = (Variant.Usual.Where(variant => variant.Lanes == lanes).ToArray(), $"With {Variant.CaseName(lanes)},");
        int[] second = [.. all.Select(variant => runs.Size(variant, Region.RampCongested))], third = [.. all.Select(variant => runs.Size(variant, Region.MainCongested))];
        yield return Counted(
            $"{with} every strategy shrinks area II and enlarges area III, and Strategy 3 does so most.",
            $"Grid points for no strategy and Strategies 1 to 3. II: {List(second)}. III: {List(third)}.",
            second[1..3].All(size => size < second[0] && size > second[3]) && third[1..3].All(size => size > third[0] && size < third[3]));

        yield return Changes(
            $"{with} the main road carries most when the ramp is empty.",
            "At a1 = 1, the best flow with ramp traffic against that without, for no strategy and Strategies 1 to 3",
            all.Select(variant => runs.AlongLine(variant, Flow.Main)).Select(flows => Percent(flows[0], flows[1..].Max())),
            Falls);

        yield return Changes(
            $"{with} the main and the ramp flow level off as the entry probabilities grow.",
            "Mean over the strategies and a1 ≥ 0.8, from a2 in 0.6 to 0.8 to a2 above 0.8, for the main road and the ramp",
            Flow.All[..2].Select(flow => Percent(
                all.Average(variant => runs.Mean(variant, flow, (main, ramp) => main >= 0.8 && ramp is >= 0.6 and <= 0.8)),
                all.Average(variant => runs.Mean(variant, flow, (main, ramp) => main >= 0.8 && ramp > 0.8)))),
            Stays);

        yield return Changes(
            $"{with} the main road's plateau falls from no strategy to Strategy 1, 2 and 3.",
            "Each against the one before",
            all.Zip(all[1..], (before, after) => runs.Change(before, after, Flow.Main)),
            Falls);

        yield return Changes(
            $"{with} every strategy raises the ramp's plateau.",
            "Strategies 1 to 3 against none",
            Helped(lanes).Select(variant => runs.Change(variant.Unhelped, variant, Flow.Ramp)),
            Rises);
    }

    private IEnumerable<Claim> OfLanes()
    {
        (int One, int Two)[] Sizes(Region region) => [.. Variant.Strategies.Select(strategy => (runs.Size(new(1, strategy), region), runs.Size(new(2, strategy), region)))];
        static string Pairs((int One, int Two)[] sizes) => List(sizes.Select(size => $"{size.One} to {size.Two}"));
        var (free, congested) = (Sizes(Region.BothFree), Sizes(Region.BothCongested));
        yield return Counted(
            "A second main lane enlarges area I and shrinks area IV.",
            $"Grid points for no strategy and Strategies 1 to 3. I: {Pairs(free)}. IV: {Pairs(congested)}.",
            free.All(size => size.Two > size.One) && congested.All(size => size.Two < size.One));

        var share = (from strategy in Variant.Strategies
                     from ramp in runs.Grid
                     from main in runs.Grid
                     select runs.At(new(2, strategy), main, ramp).TotalVehPerHour > runs.At(new(1, strategy), main, ramp).TotalVehPerHour ? 100.0 : 0).Average();
        yield return Counted("A second main lane raises the total flow at most entry probabilities.", Invariant($"It does at {share:0}% of the grid points."), share > 50);
    }

    private IEnumerable<Claim> OfTotals()
    {
        const string Reading = "The paper gives no numbers, and its Strategy 3 as printed contradicts its results; see the notes.";
        IEnumerable<Measured> Totals(MergeStrategy strategy, params int[] cases) =>
            cases.Select(lanes => runs.Change(new(lanes, MergeStrategy.None), new(lanes, strategy), Flow.Total));

        yield return Changes("Strategy 1 hardly changes the total flow.", "Plateau with one and two main lanes", Totals(MergeStrategy.Front, 1, 2), Stays);
        yield return Changes("Strategy 2 lowers the total flow.", "Plateau with one and two main lanes", Totals(MergeStrategy.Rear, 1, 2), FallsClearly);
        yield return Changes("Strategy 3 lowers the total flow with one main lane.", "Plateau", Totals(MergeStrategy.Both, 1), FallsClearly, Reading);
        yield return Changes("Strategy 3 leaves the total flow unchanged with two main lanes.", "Plateau", Totals(MergeStrategy.Both, 2), Stays, Reading);
    }

    private IEnumerable<Claim> OfSafetyDistance()
    {
        const string Larger = "With two main lanes, a safety distance of 2 cells instead of 1";
        IEnumerable<Measured> Plateaus(Flow flow) => Helped(2).Select(variant => runs.Change(variant, variant.Cautious, flow));
        IEnumerable<Measured> Totals(Func<double, double, bool> within) =>
            Helped(2).Select(variant => Percent(runs.Mean(variant, Flow.Total, within), runs.Mean(variant.Cautious, Flow.Total, within)));

        yield return Changes($"{Larger} hardly matters in light traffic.", "Total flow over a1 and a2 up to 0.2, Strategies 1 to 3", Totals((main, ramp) => main <= 0.2 && ramp <= 0.2), Stays);
        yield return Changes($"{Larger} raises the main flow when the ramp is busy.", "Plateau, Strategies 1 to 3", Plateaus(Flow.Main), Rises);
        yield return Changes($"{Larger} lowers the ramp flow when the ramp is busy.", "Plateau, Strategies 1 to 3", Plateaus(Flow.Ramp), Falls);
        yield return Changes(
            $"{Larger} lowers the total flow when the ramp is busy (tested with a light main road).",
            "Over a1 up to 0.2 and a2 from 0.6, Strategies 1 to 3",
            Totals((main, ramp) => main <= 0.2 && ramp >= 0.6),
            FallsClearly,
            "A light main road seldom blocks a merge, so the safety distance has little to act on.");
        yield return Changes(
            $"{Larger} lowers the total flow when the ramp is busy (tested with a full main road).",
            "Plateau, Strategies 1 to 3",
            Plateaus(Flow.Total),
            Falls,
            "Where the main road has a queue of its own, it gains more from fewer merges than the ramp loses.");
    }
}
