using MergeTraci.Control;
using MergeTraci.Control.Comc;
using MergeTraci.Control.Platooning;
using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Papers.Comc;

/// <summary>Tables 3 to 5 and Figure 3, which need the planner alone.</summary>
internal sealed class PlanTables(Scenario road)
{
    private const string Cause = "The plans come out only under the reading \"tables\" with the parameters of Table 2.";
    private const int QuotedFlow = 2000, QuotedRamp = 500;

    private static readonly Quantity Size = new("Platoon size", 0, Tolerance.Exact), Speed = new("Speed (km/h)", 1, new(0.2)), Distance = new("Distance (m)", 0, new(5));

    public ComparisonTable ByWeight() => Table(
        "Table 3: plans by the mainline's weight",
        ["Mainline (veh/h)", "Weight"],
        PublishedTables.ByWeight.SelectMany(flow => flow.Plans.Select((plan, tenths) => Row(
            [Invariant($"{flow.Mainline}"), Invariant($"{tenths / 10.0:0.0}")], plan, Solve(flow.Mainline, QuotedRamp, options => options.MainlineWeight = tenths / 10.0)))));

    public ComparisonTable ByRho() => Table(
        "Table 4: plans by the share of the inner lane's spare capacity that is used",
        ["Rho"],
        PublishedTables.ByRho.Select((plan, tenths) => Row([Invariant($"{tenths / 10.0:0.0}")], plan, Solve(QuotedFlow, QuotedRamp, options => options.LaneChangeShare = tenths / 10.0))));

    public ComparisonTable Scenarios() => Table("Table 5: the six scenarios' plans", ["Scenario"], ScenarioRows(_ => { }));

    public PlainTable AsPrinted() => new()
    {
        Title = "Table 5 from the equations as printed",
        Caption = "The reading \"text\", with the published value in brackets.",
        Headers = ["Scenario", Size.Name, Speed.Name, Distance.Name],
        Rows = [.. ScenarioRows(options => options.Reading = PaperReading.Text).Select(row => (string[])[.. row.Keys, .. row.Cells.Select(cell => $"{cell.Ours} ({cell.Published})")])],
    };

    public ComparisonTable GreatestFlows()
    {
        var flow = new Quantity("Greatest ramp flow (veh/h)", 0, new(1));
        return new()
        {
            Title = "Figure 3: the two values that the text gives, at 2,000 veh/h a lane",
            Keys = ["Rho"],
            Quantities = [flow],
            Rows = [.. PublishedTables.GreatestRampFlows.Select(point => new ComparisonRow([Invariant($"{point.Rho}")], [flow.Compare(point.RampVehPerHour, Exact(GreatestFlow(QuotedFlow, point.Rho)), Cause)]))],
        };
    }

    public Figure GreatestFlowCurves()
    {
        double[] flows = [.. Enumerable.Range(0, 11).Select(i => 1600.0 + (100 * i))];
        var quoted = PublishedTables.GreatestRampFlows;
        Layer[] layers =
        [
            .. Enumerable.Range(0, 6).Select(fifths => new Series(Invariant($"rho = {fifths / 5.0:0.0}"), flows, [.. flows.Select(flow => Math.Round(GreatestFlow(flow, fifths / 5.0) ?? double.NaN, 1))])),
            new Series("Published", [.. quoted.Select(_ => (double)QuotedFlow)], [.. quoted.Select(point => point.RampVehPerHour)], SeriesStyle.Points, Ink.Black),
        ];
        return new Figure
        {
            Name = "figure-3",
            Title = "Figure 3: the greatest ramp flow that has a plan",
            Caption = "Rho is the share of the inner lane's spare capacity that vehicles from the outer lane take (Eq. 16).",
            Panels = [new(null, new("Mainline flow (veh/h a lane)"), new("Ramp flow (veh/h)", 0), layers)],
        };
    }

    private static Measured? Exact(double? value) => value is { } known ? Measured.Exact(known) : null;

    private static ComparisonTable Table(string title, string[] keys, IEnumerable<ComparisonRow> rows) => new() { Title = title, Keys = keys, Quantities = [Size, Speed, Distance], Rows = [.. rows] };

    private static ComparisonRow Row(string[] keys, PublishedPlan? published, PlatoonPlan? ours)
    {
        Compared[] cells =
        [
            Size.Compare(published?.Size, Exact(ours?.Size), Cause),
            Speed.Compare(published?.SpeedKmh, Exact(ours is null ? null : Units.ToKmh(ours.Speed)), Cause),
            Distance.Compare(published?.DistanceMetres, Exact(ours?.Distance), Cause),
        ];
        return new ComparisonRow(keys, published is null || ours is null ? [.. cells.Select(cell => Compared.Text(cell.Published, cell.Ours, Cause))] : cells);
    }

    private IEnumerable<ComparisonRow> ScenarioRows(Action<ComcOptions> change) => PublishedTables.Cases.Select(each => Row([each.Label], each.Plan, Solve(each.Mainline, each.Ramp, change)));

    private PlatoonPlan? Solve(double mainline, double ramp, Action<ComcOptions> change) => Planner(change).Solve(new DemandLevel(0, mainline, ramp, 1)).Plan;

    private double? GreatestFlow(double mainline, double rho) => Planner(options => options.LaneChangeShare = rho).GreatestRampFlow(mainline);

    private ComcPlanner Planner(Action<ComcOptions> change)
    {
        var options = road.Copy().Controller.Comc;
        change(options);
        return new ComcPlanner(options, Site.From(road.Site));
    }
}
