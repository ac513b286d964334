using MergeTraci.Core;

namespace MergeTraci.Papers.MComc;

/// <summary>Table 7: the time that human drivers spend at each level of rear-end risk.</summary>
internal static class RiskTables
{
    /// <summary>The published values span five orders of magnitude, and the small ones are single events.</summary>
    private static readonly Tolerance ForRisk = new(10, 0.5);

    private static readonly (string Name, Func<RiskLevels, double> Of)[] Levels =
    [
        ("TET low", risk => risk.TetLowSeconds),
        ("TET high", risk => risk.TetHighSeconds),
        ("MDRAC low", risk => risk.MdracLowSeconds),
        ("MDRAC high", risk => risk.MdracHighSeconds),
        ("MDRAC critical", risk => risk.MdracCriticalSeconds),
    ];

    public static Exhibit[] Of(Experiment experiment)
    {
        var rows = (from each in experiment.Cases.Where(PublishedTables.Risk.ContainsKey)
                    let published = PublishedTables.Risk[each]
                    from row in new[] { new Row(each, Treatment.None, [each.Name, "none"], published.Base), new Row(each, Treatment.MComc, [experiment.Label(each), "M-CoMC"], published.Controlled) }
                    select row).ToList();
        return
        [
            Comparison("Table 7: time exposed to a low time to collision (TET)", "On the mainline, in vehicle-seconds an hour. The paper's two columns are swapped; they are read here as its text reads them.", ..2),
            Comparison("Table 7: deceleration needed to avoid a crash (MDRAC)", "On the mainline, in vehicle-seconds an hour.", 2..),
            new PlainTable
            {
                Title = "Not in the paper: risk on the ramp and its acceleration lane",
                Caption = "In vehicle-seconds an hour. M-CoMC stops every ramp vehicle, and a driver who rolls up to its queue has a short time to collision, if at low speed.",
                Headers = ["Scenario", "Control", .. Levels.Select(level => level.Name)],
                Rows = [.. rows.Select(row => (string[])[.. row.Keys, .. Levels.Select(level => experiment.Mean(row.Case, row.Treatment, run => level.Of(RampRisk.Of(run.Safety)))?.Format(0) ?? Compared.Absent)])],
            },
        ];

        ComparisonTable Comparison(string title, string caption, Range shown)
        {
            Quantity[] quantities = [.. Levels[shown].Select(level => new Quantity($"{level.Name} (veh-s/h)", 1, ForRisk))];
            return new ComparisonTable
            {
                Title = title,
                Caption = caption,
                Keys = ["Scenario", "Control"],
                Quantities = quantities,
                Rows = [.. rows.Select(row => new ComparisonRow(row.Keys, [.. Levels[shown].Zip(quantities, (level, quantity) => Compare(row, level.Of, quantity))]))],
            };
        }

        Compared Compare(Row row, Func<RiskLevels, double> level, Quantity quantity)
        {
            var (theirs, ours) = (level(row.Published), experiment.Mean(row.Case, row.Treatment, run => level(run.Safety.Mainline)));
            return quantity.Compare(theirs, ours, Causes.Risk(row.Treatment, ours?.Mean > theirs));
        }
    }

    private sealed record Row(Case Case, Treatment Treatment, string[] Keys, RiskLevels Published);
}
