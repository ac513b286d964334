using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Papers.MComc;

/// <summary>Table 4: the macro level's plans, by solving.</summary>
internal static class PlanTable
{
    private static readonly Quantity Size = new("Platoon size", 0, Tolerance.Exact), Speed = new("Speed (km/h)", 2, new Tolerance(0.15));

    public static ComparisonTable Of(Experiment experiment) => new()
    {
        Title = "Table 4: plans",
        Caption = "The least platoon size and the cooperative speed. N/A: no plan meets the constraints.",
        Keys = ["Scenario"],
        Quantities = [Size, Speed],
        Rows = [.. PublishedTables.Plans.Keys.Select(each => new ComparisonRow([each.Name], Cells(experiment, each)))],
    };

    public static string Headline(Experiment experiment)
    {
        var agree = PublishedTables.Plans.ToLookup(plan => plan.Value is not null, plan => Cells(experiment, plan.Key).All(cell => cell.Verdict == Verdict.Reproduced));
        return Invariant($"Solving gives {agree[true].Count(same => same)} of the {agree[true].Count()} published plans, and finds no plan in {agree[false].Count(same => same)} of the {agree[false].Count()} scenarios that the paper marks N/A.");
    }

    private static Compared[] Cells(Experiment experiment, Case each)
    {
        var (published, solved) = (PublishedTables.Plans[each], experiment.Plans[each]);
        var cause = solved.Plan is null
            ? $"The published plan lies on the edge of a constraint, and here just outside it. At {each.Name}: {solved.Reason?.Split(". Lower")[0].TrimEnd('.')}."
            : "The plan depends on the ramp acceleration and the vehicle length that it is solved with; see the notes.";
        return [Cell(Size, published?.Size, solved.Plan?.Size), Cell(Speed, published?.SpeedKmh, solved.Plan is { } plan ? Units.ToKmh(plan.Speed) : null)];

        // Having no plan is a result too, so it is judged.
        Compared Cell(Quantity quantity, double? theirs, double? ours) => quantity.Compare(theirs, ours is { } value ? Measured.Exact(value) : null, cause) switch
        {
            { Verdict: Verdict.NotCompared } cell => Compared.Text(cell.Published, cell.Ours, cause),
            var cell => cell,
        };
    }
}
