using MergeTraci.Control;
using MergeTraci.Control.MComc;
using MergeTraci.Control.Platooning;
using MergeTraci.Core;

namespace MergeTraci.Papers.MComc;

/// <summary>What a case is run under. All have the give-way end, except those that name another.</summary>
internal enum Treatment { None, MComc, NoneDeadEnd, MComcDeadEnd, NoneZipper, MComcZipper, Alinea, AlineaFromDiagram }

/// <summary>The paper's matrix of runs, and their results by case and treatment.</summary>
internal sealed class Experiment
{
    public const string Road = "shanghai-give-way";

    /// <summary>The case of Figure 9.</summary>
    public static readonly Case Showcase = new(2000, 700, 0.7);

    /// <summary>A light, a middling and a heavy case. The quick form runs only these, and only these run at the other lane ends.</summary>
    public static readonly IReadOnlyList<Case> ShortList = [new(1800, 500, 0.9), new(2000, 500, 0.7), Showcase];

    private readonly Scenario _road;
    private readonly RunMatrix<Case, Treatment> _runs;

    public Experiment(ReproductionContext context)
    {
        _road = context.Shipped(Road);
        Seeds = context.Seeds(full: 5, quick: 2);
        DurationSeconds = context.Duration(full: FittedDurationSeconds, quick: 720);
        var planner = new MComcPlanner(_road.Controller.MComc, Site.From(_road.Site), _road.Drivers);
        Plans = PublishedTables.Plans.Keys.ToDictionary(each => each, each => planner.Solve(new DemandLevel(0, each.Mainline, each.Ramp, each.Cav)));
        Cases = [.. PublishedTables.Delay.Keys.Where(each => !context.Quick || ShortList.Contains(each))];
        var cells = from each in Cases from treatment in Treatments(each) select (each, treatment);
        _runs = new(context, cells, Seeds, DurationSeconds, Wanted);
    }

    /// <summary>The shipped road's length of a run. A jam's mean delay grows with it, so it is part of the fit.</summary>
    public static double FittedDurationSeconds { get; } = Scenario.Load(Road).Demand.DurationSeconds;

    public IReadOnlyList<int> Seeds { get; }

    public double DurationSeconds { get; }

    public double WarmUpSeconds => _road.Measure.WarmUpSeconds;

    /// <summary>Our solution of each of Table 4's 24 cases.</summary>
    public IReadOnlyDictionary<Case, PlanResult> Plans { get; }

    public IReadOnlyList<Case> Cases { get; }

    /// <summary>The cases of Figure 11.</summary>
    public IEnumerable<Case> ContourCases => Cases.Where(each => each is { Mainline: 2000, Ramp: 500 });

    /// <summary>Whether the case runs with the published plan because the solver finds none.</summary>
    public bool IsPinned(Case each) => Plans[each].Plan is null;

    /// <summary>The case's name, with a star if its plan is pinned.</summary>
    public string Label(Case each) => each.Name + (IsPinned(each) ? "*" : "");

    public string? RecordingOf(Case each, Treatment treatment) => _runs.Runs(each, treatment).First().Recording;

    public Measured? Mean(Case each, Treatment treatment, Func<RunSummary, double?> measure) => _runs.Mean(each, treatment, measure);

    public IEnumerable<double?> BySeed(Case each, Treatment treatment, Func<RunSummary, double?> measure) => _runs.BySeed(each, treatment, measure);

    /// <summary>How many of a treatment's runs, over all cases and seeds, meet a condition.</summary>
    public int Count(Treatment treatment, Func<RunSummary, bool> holds) => _runs.Total(Cases, treatment, run => holds(run) ? 1 : 0);

    public PairedSample Paired(Case each, Treatment baseline, Treatment treatment, Func<RunSummary, double?> measure) =>
        _runs.Paired(each, baseline, treatment, measure);

    /// <summary>
    /// The mean of several cases' reductions in percent; null if one has none. Cases share their seeds and so are not independent:
    /// the interval comes from working out that mean for each seed alone.
    /// </summary>
    public Measured? MeanCut(IReadOnlyList<Case> cases, Treatment baseline, Treatment treatment, Func<RunSummary, double?> measure)
    {
        var cuts = cases.Select(each => Paired(each, baseline, treatment, measure).ReductionPercent).ToList();
        if (cuts.Count == 1 || cuts.Contains(null))
        {
            return cuts.Contains(null) ? null : cuts[0];
        }

        var alone = cases.Select(each => _runs.BySeed(each, treatment, measure).Zip(_runs.BySeed(each, baseline, measure), (after, before) => before > 0 ? 100 * (1 - (after / before)) : null).ToList()).ToList();
        var spread = Measured.Over(Seeds.Select((_, i) => alone.TrueForAll(ofCase => ofCase[i] is not null) ? alone.Average(ofCase => ofCase[i]) : null));
        return new Measured(cuts.Average(cut => cut!.Mean), spread?.HalfWidth, spread?.Count ?? 0);
    }

    private static IEnumerable<Treatment> Treatments(Case each) => Enum.GetValues<Treatment>().Where(treatment => treatment switch
    {
        Treatment.None or Treatment.MComc => true,
        Treatment.Alinea or Treatment.AlineaFromDiagram => PublishedTables.Alinea.ContainsKey(each),
        _ => ShortList.Contains(each),
    });

    private static string ControllerOf(Treatment treatment) => treatment switch
    {
        Treatment.None or Treatment.NoneDeadEnd or Treatment.NoneZipper => "none",
        Treatment.MComc or Treatment.MComcDeadEnd or Treatment.MComcZipper => "m-comc",
        _ => "alinea",
    };

    private Scenario RoadOf(Treatment treatment) => treatment switch
    {
        Treatment.NoneDeadEnd or Treatment.MComcDeadEnd => EndingIn(LaneEnd.DeadEnd),
        Treatment.NoneZipper or Treatment.MComcZipper => EndingIn(LaneEnd.Zipper),
        _ => _road.Copy(),
    };

    /// <summary>The same road and traffic with another lane end, and with the lock-up rule, without which a dead end locks up.</summary>
    private Scenario EndingIn(LaneEnd end)
    {
        var scenario = _road.Copy();
        scenario.Site.LaneEnd = end;
        var plain = new DriverClass();
        foreach (var driver in (DriverClass[])[scenario.Drivers.Human, scenario.Drivers.Cav])
        {
            driver.JunctionImpatience = plain.JunctionImpatience;
            driver.JunctionMarginSeconds = plain.JunctionMarginSeconds;
        }

        if (scenario.Engine.LockUpSeconds == 0)
        {
            scenario.Engine.LockUpSeconds = new EngineOptions().LockUpSeconds;
        }

        return scenario;
    }

    private WantedRun Wanted(Case each, Treatment treatment, int seed)
    {
        var scenario = RoadOf(treatment);
        scenario.Demand.MainlineVehPerHour = each.Mainline;
        scenario.Demand.RampVehPerHour = each.Ramp;
        scenario.Demand.CavShare = each.Cav;
        var controller = scenario.Controller;
        controller.Name = ControllerOf(treatment);
        controller.Alinea.SetPoint = treatment == Treatment.AlineaFromDiagram ? AlineaSetPoint.FundamentalDiagram : AlineaSetPoint.Fixed;
        if (controller.Name == "m-comc" && IsPinned(each))
        {
            (controller.MComc.PlatoonSize, controller.MComc.SpeedKmh) = PublishedTables.Plans[each]!.Value;
        }

        var pictured = seed == Seeds[0] && treatment is Treatment.None or Treatment.MComc && (each == Showcase || ContourCases.Contains(each));
        return new WantedRun(scenario, Record: pictured);
    }
}
