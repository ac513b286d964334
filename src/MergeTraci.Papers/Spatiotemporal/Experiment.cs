namespace MergeTraci.Papers.Spatiotemporal;

internal enum Treatment
{
    None,
    MainlinePriority,
    RampPriority,

    /// <summary>No control, where every driver wants to go at the limit.</summary>
    NoSpread,

    /// <summary>The same without dawdling, so that what delay is left comes from the merge.</summary>
    NoNoise,
}

/// <summary>The paper's nine pairs of flows under its three treatments and two further baselines.</summary>
internal sealed class Experiment
{
    public const string Road = "spatiotemporal";

    /// <summary>The run length that best fits the litres of Table 4.</summary>
    public const double FittedSeconds = 1600;

    public Experiment(ReproductionContext context)
    {
        (Seeds, DurationSeconds) = (context.Seeds(full: 10, quick: 2), context.Duration(full: FittedSeconds, quick: 400));
        Rows = [.. PublishedRow.All.Where(row => !context.Quick || row.Flows is (800, 200) or (1200, 300) or (1800, 500))];
        var road = context.Shipped(Road);
        Runs = new(context, from row in Rows from treatment in Enum.GetValues<Treatment>() select (row, treatment), Seeds, DurationSeconds, (row, treatment, seed) =>
            new WantedRun(Describe(road.Copy(), row.Flows, treatment), Record: seed == Seeds[0] && Pictured.Contains(row) && PapersOwn.Contains(treatment)));
    }

    public static IReadOnlyList<Treatment> Strategies { get; } = [Treatment.MainlinePriority, Treatment.RampPriority];

    public static IReadOnlyList<Treatment> PapersOwn { get; } = [Treatment.None, .. Strategies];

    public IReadOnlyList<int> Seeds { get; }

    public double DurationSeconds { get; }

    public IReadOnlyList<PublishedRow> Rows { get; }

    /// <summary>The rows of Figures 14 and 15.</summary>
    public IEnumerable<PublishedRow> Pictured => Rows.Where(row => row.Flows.Mainline == 1800);

    public RunMatrix<PublishedRow, Treatment> Runs { get; }

    public static string Label(Treatment treatment) => treatment switch
    {
        Treatment.None => "Krauss/LC2013",
        Treatment.MainlinePriority => "Mainline priority",
        Treatment.RampPriority => "Ramp priority",
        Treatment.NoSpread => "No spread",
        _ => "No spread or dawdling",
    };

    private static Scenario Describe(Scenario scenario, Flows flows, Treatment treatment)
    {
        (scenario.Demand.MainlineVehPerHour, scenario.Demand.RampVehPerHour) = (flows.Mainline, flows.Ramp);
        scenario.Controller.Name = treatment switch { Treatment.MainlinePriority => "mainline-priority", Treatment.RampPriority => "ramp-priority", _ => "none" };
        var driver = scenario.Drivers.Cav;
        driver.SpeedDeviation = treatment is Treatment.NoSpread or Treatment.NoNoise ? 0 : driver.SpeedDeviation;
        driver.Imperfection = treatment is Treatment.NoNoise ? 0 : driver.Imperfection;
        return scenario;
    }
}
