using MergeTraci.Core;

namespace MergeTraci.Papers.MComc;

/// <summary>No control at a dead end on SUMO, with four values that the paper leaves open fitted to six rows of its Table 5.</summary>
internal sealed class FittedBaseline(Scenario road, IReadOnlyList<Case> cases, IReadOnlyList<int> seeds)
{
    public const double DurationSeconds = 900;
    public const double WarmUpSeconds = 150;
    public const double LockUpSeconds = 60;

    private readonly Dictionary<(Case, int Seed), RunSummary?> _summaries = [];

    /// <summary>The cases whose published delays were the fit's input. It used seed 101 alone.</summary>
    public static IReadOnlyList<Case> FittedOn { get; } =
    [
        new(1800, 500, 0.3), new(1800, 500, 0.9), new(1800, 700, 0.7),
        new(2000, 500, 0.7), new(2000, 600, 0.5), new(2000, 700, 0.9),
    ];

    public IEnumerable<Case> HeldOut => cases.Except(FittedOn);

    /// <summary>
    /// A context for a matrix of other runs. It adds this baseline's, which have a length of their own, to the matrix's
    /// one call, so that shards and cluster jobs share them out too.
    /// </summary>
    public ReproductionContext Joining(ReproductionContext context) => new()
    {
        Folder = context.Folder,
        Shipped = context.Shipped,
        Run = others =>
        {
            var own = (from each in cases from seed in seeds select (Case: each, Seed: seed)).ToList();
            var finished = context.Run([.. others, .. own.Select(run => Wanted(run.Case, run.Seed))]);
            foreach (var (key, run) in own.Zip(finished.Skip(others.Count)))
            {
                _summaries[key] = run.Summary;
            }

            return [.. finished.Take(others.Count)];
        },
    };

    public IEnumerable<double?> BySeed(Case each, Part part) => seeds.Select(seed => _summaries[(each, seed)] is { } run ? part.OfRun(run) : null);

    public Measured? Mean(Case each, Part part) => Measured.Over(BySeed(each, part));

    private WantedRun Wanted(Case each, int seed)
    {
        var scenario = road.Copy();
        scenario.Controller.Name = "none";
        scenario.Site.LaneEnd = LaneEnd.DeadEnd;
        scenario.Demand.MainlineVehPerHour = each.Mainline;
        scenario.Demand.RampVehPerHour = each.Ramp;
        scenario.Demand.CavShare = each.Cav;
        scenario.Demand.Seed = seed;

        scenario.Demand.MinHeadwaySeconds = 0;
        scenario.Demand.DurationSeconds = DurationSeconds;
        scenario.Measure.WarmUpSeconds = WarmUpSeconds;
        scenario.Engine.LockUpSeconds = LockUpSeconds;
        return new WantedRun(scenario);
    }
}
