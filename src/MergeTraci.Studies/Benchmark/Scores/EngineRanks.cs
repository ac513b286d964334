using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>The ranking on this engine ("here") beside that on the other ("there"), over the cases and seeds that both have.</summary>
/// <param name="Engine">The other engine.</param>
/// <param name="IsSameCode">Whether the same build of MergeTraci made both results.</param>
/// <param name="Cases">The shared cases.</param>
/// <param name="Seeds">The shared seeds.</param>
/// <param name="Ranks">The best on this engine first.</param>
/// <param name="Swaps">The pairs that the engines put in opposite orders: over the cases together, then in each.</param>
/// <param name="LeftOut">The controllers that lack one of the shared runs.</param>
internal sealed record EngineRanks(
    EngineInfo Engine,
    bool IsSameCode,
    IReadOnlyList<string> Cases,
    IReadOnlyList<int> Seeds,
    IReadOnlyList<RankPair> Ranks,
    IReadOnlyList<RankSwap> Swaps,
    IReadOnlyList<string> LeftOut)
{
    /// <summary>Null unless two controllers have the same runs on both engines.</summary>
    public static EngineRanks? Of(Scoreboard board, IReadOnlyList<int> seeds, DelayLedger here, DelayLedger there)
    {
        var entrants = board.Entrants;
        var cases = board.ScoredCases;
        bool Has(Entrant entrant, string name, IReadOnlyList<int> some) => here.Of(entrant, name, some) is not null && there.Of(entrant, name, some) is not null;

        // Several benchmarks may have added to a ledger, so of the blocks of cases and seeds the fullest is taken, and one with the tested controller first.
        var blocks =
            from anchor in entrants
            from some in cases.Select(name => seeds.Intersect(there.SeedsOf(anchor, name)).ToList()).Where(some => some.Count > 0).DistinctBy(some => string.Join(',', some))
            let names = cases.Where(name => Has(anchor, name, some)).ToList()
            let shared = entrants.Where(entrant => names.TrueForAll(name => Has(entrant, name, some))).ToList()
            where names.Count > 0 && shared.Count > 1
            orderby shared.Contains(entrants[0]) descending, shared.Count * names.Count * some.Count descending
            select new Block(shared, names, some, board.Suite.File.Rules);
        return blocks.FirstOrDefault() is not { } block ? null : new EngineRanks(
            there.Engine,
            here.Code == there.Code,
            block.Cases,
            block.Seeds,
            block.Ranks(here, there),
            [.. block.Swaps(null, here, there), .. block.Cases.Count > 1 ? block.Cases.SelectMany(name => block.Swaps(name, here, there)) : []],
            [.. entrants.Except(block.Entrants).Select(entrant => entrant.Label)]);
    }

    private sealed record Block(List<Entrant> Entrants, List<string> Cases, List<int> Seeds, SuiteRules? Rules)
    {
        public List<RankPair> Ranks(DelayLedger here, DelayLedger there)
        {
            int Rank(DelayLedger ledger, Entrant entrant) =>
                Leaderboard.RankOf(Delays(ledger, entrant).Average(), Entrants.Select(other => (double?)Delays(ledger, other).Average()))!.Value;

            var pairs = Entrants.Select(entrant => new RankPair(
                entrant.Label,
                Rank(here, entrant),
                Measured.Over(Delays(here, entrant))!,
                Rank(there, entrant),
                Measured.Over(Delays(there, entrant))!));
            return [.. pairs.OrderBy(pair => pair.RankHere)];
        }

        public IEnumerable<RankSwap> Swaps(string? name, DelayLedger here, DelayLedger there) =>
            from one in Entrants
            from other in Entrants
            let ours = Scoreboard.Pair(Delays(here, one, name), Delays(here, other, name)).Difference!
            let theirs = Scoreboard.Pair(Delays(there, one, name), Delays(there, other, name)).Difference!
            where ours.Mean < 0 && theirs.Mean > 0
            select new RankSwap(name, one.Label, other.Label, ours, theirs, -ours.Mean > ours.HalfWidth && theirs.Mean > theirs.HalfWidth);

        private double[] Delays(DelayLedger ledger, Entrant entrant, string? only = null)
        {
            var cases = (only is null ? Cases : [only]).Select(name => ledger.Of(entrant, name, Seeds));
            return (Rules is null ? Scoreboard.MeanOverCases(cases) : Referee.ShiftedGeometricMean(cases, Rules.ShiftSeconds))!;
        }
    }
}

/// <summary>A controller's rank and score on each engine. Forfeits and collisions do not count here.</summary>
internal sealed record RankPair(string Controller, int RankHere, Measured DelayHereSeconds, int RankThere, Measured DelayThereSeconds);

/// <summary>Two controllers whose order depends on the engine.</summary>
/// <param name="Case">Null for the mean over the shared cases.</param>
/// <param name="AheadHere">The one with less delay on this engine.</param>
/// <param name="AheadThere">The one with less on the other.</param>
/// <param name="DifferenceHereSeconds">The first's delay less the second's, paired by seed.</param>
/// <param name="DifferenceThereSeconds">The same on the other engine.</param>
/// <param name="IsBeyondIntervals">Whether neither difference's interval reaches zero.</param>
internal sealed record RankSwap(string? Case, string AheadHere, string AheadThere, Measured DifferenceHereSeconds, Measured DifferenceThereSeconds, bool IsBeyondIntervals);
