using MergeTraci.Core;

namespace MergeTraci.Papers.Comc;

/// <summary>What a case is run under. The last two have lane changes that take one step.</summary>
internal enum Treatment { None, Comc, NoneInstant, ComcInstant }

/// <summary>The paper's six scenarios with and without CoMC, and the hardest of them again with another lane-change model.</summary>
internal sealed class Experiment
{
    public const string Road = "comc";

    /// <summary>Enough frames for Figure 6, which draws on every run.</summary>
    private const double FrameSeconds = 5;

    public Experiment(ReproductionContext context)
    {
        Scenario = context.Shipped(Road);
        var isSumo = context.Engine == EngineKind.Sumo;
        (Seeds, DurationSeconds) = (context.Seeds(full: 5, quick: isSumo ? 1 : 2), context.Duration(full: 3600, quick: isSumo ? 540 : 900));
        Cases = context.Quick ? [PublishedTables.Cases[0], Hardest] : PublishedTables.Cases;
        var cells = from each in Cases from treatment in Enum.GetValues<Treatment>() where PapersOwn.Contains(treatment) || each == Hardest select (each, treatment);
        Runs = new(context, cells, Seeds, DurationSeconds, (each, treatment, _) => new WantedRun(Describe(each, treatment), Record: PapersOwn.Contains(treatment)));
    }

    public static IReadOnlyList<Treatment> PapersOwn { get; } = [Treatment.None, Treatment.Comc];

    public static Case Hardest => PublishedTables.Cases[^1];

    public Scenario Scenario { get; }

    public IReadOnlyList<int> Seeds { get; }

    public double DurationSeconds { get; }

    public IReadOnlyList<Case> Cases { get; }

    public RunMatrix<Case, Treatment> Runs { get; }

    public static string Label(Treatment treatment) => treatment is Treatment.None or Treatment.NoneInstant ? "No control" : "CoMC";

    private Scenario Describe(Case each, Treatment treatment)
    {
        var scenario = Scenario.Copy();
        (scenario.Demand.MainlineVehPerHour, scenario.Demand.RampVehPerHour, scenario.Measure.RecordEverySeconds) = (each.Mainline, each.Ramp, FrameSeconds);
        scenario.Controller.Name = treatment is Treatment.None or Treatment.NoneInstant ? "none" : "comc";
        scenario.Drivers.LaneChangeModel = PapersOwn.Contains(treatment) ? scenario.Drivers.LaneChangeModel : LaneChangeModel.Lc2013;
        return scenario;
    }
}
