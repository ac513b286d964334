using MergeTraci.Core;

namespace MergeTraci.Papers.MComc;

/// <summary>The delays under control in Tables 5 and A.1, and the reductions that follow from them.</summary>
internal sealed class DelayTables(Experiment experiment)
{
    public static readonly Tolerance ForDelay = new(3, 0.25);

    /// <summary>The ramp's reduction is the ratio of two like numbers, each of which has <see cref="ForDelay"/>, so it needs more room.</summary>
    private static readonly Tolerance ForCut = new(5), ForRampCut = new(20);

    public static IReadOnlyList<Part> Parts { get; } = [new("Overall", delays => delays.Overall), new("Mainline", delays => delays.Mainline), new("Ramp", delays => delays.Ramp)];

    private IEnumerable<Case> AlineaCases => experiment.Cases.Where(PublishedTables.Alinea.ContainsKey);

    /// <summary>The three delays of some cases beside the published ones, with the mean difference as the caption.</summary>
    public static ComparisonTable Compare(
        string title, IEnumerable<Case> cases, Func<Case, string> label, Func<Case, Delays> published, Func<Case, Part, Measured?> measured, Func<Part, bool, string> cause)
    {
        Quantity[] quantities = [.. Parts.Select(part => new Quantity($"{part.Name} delay (s)", 1, ForDelay))];
        var rows = cases.Select(each => new ComparisonRow([label(each)], [.. Parts.Zip(quantities, (part, quantity) =>
        {
            var (theirs, ours) = (part.Of(published(each)), measured(each, part));
            return quantity.Compare(theirs, ours, cause(part, ours?.Mean > theirs));
        })]));
        var table = new ComparisonTable { Title = title, Keys = ["Scenario"], Quantities = quantities, Rows = [.. rows] };

        // A bias can run through a whole column of values that are each within the tolerance.
        var biases = Parts.Select((part, i) => FormattableString.Invariant(
            $"{part.Name.ToLowerInvariant()} {table.Rows.Average(row => row.Cells[i].OurValue?.Mean - row.Cells[i].PublishedValue):+0.0;-0.0} s"));
        return table with { Caption = $"Ours less published, on average over the scenarios: {string.Join(", ", biases)}." };
    }

    public ComparisonTable Controlled() =>
        Delays("Table 5: delay under M-CoMC", experiment.Cases, Treatment.MComc, each => PublishedTables.Delay[each].Controlled, Causes.ControlledDelay);

    public ComparisonTable Alinea() => Delays("Table A.1: delay under ALINEA as printed", AlineaCases, Treatment.Alinea, each => PublishedTables.Alinea[each], Causes.AlineaDelay);

    public ComparisonTable Reductions() => Cuts(
        "Table 5: M-CoMC's reduction in delay",
        "Against no control on the same road, paired by seed. A negative reduction is an increase. A mean row averages the scenarios' reductions, as the paper does.",
        experiment.Cases, Treatment.None, (each, part) => -part.Of(PublishedTables.Delay[each].Change));

    public ComparisonTable AgainstAlinea() => Cuts(
        "Table A.1: M-CoMC's reduction in delay against ALINEA",
        "The published reductions are worked out from the table's own delays, since its printed percentages do not all follow from them.",
        AlineaCases, Treatment.Alinea, (each, part) => 100 * (1 - (part.Of(PublishedTables.Delay[each].Controlled) / part.Of(PublishedTables.Alinea[each]))));

    public PlainTable AlineaSetPoints() => Table(
        "Not in the paper: ALINEA with its set-point from the fundamental diagram",
        "Delay in seconds with the target at the drivers' own occupancy at capacity, in place of the printed 28%. Total delay also counts the wait to enter, which matters once the meter's queue fills the ramp.",
        AlineaCases,
        [
            .. Parts.Select(part => new Column(part.Name, each => experiment.Mean(each, Treatment.AlineaFromDiagram, part.OfRun))),
            Total("Total", Treatment.AlineaFromDiagram), Total("Total, as printed", Treatment.Alinea), Total("Total, no control", Treatment.None), Total("Total, M-CoMC", Treatment.MComc),
        ]);

    private Column Total(string header, Treatment treatment) => new(header, each => experiment.Mean(each, treatment, run => run.TotalDelaySeconds));

    private PlainTable Table(string title, string caption, IEnumerable<Case> cases, Column[] columns) => new()
    {
        Title = title,
        Caption = caption,
        Headers = ["Scenario", .. columns.Select(column => column.Header)],
        Rows = [.. cases.Select(each => (string[])[experiment.Label(each), .. columns.Select(column => column.Value(each)?.Format(1) ?? Compared.Absent)])],
    };

    private ComparisonTable Delays(string title, IEnumerable<Case> cases, Treatment treatment, Func<Case, Delays> published, Func<Part, bool, string> cause) => Compare(
        title,
        cases,
        each => treatment == Treatment.MComc ? experiment.Label(each) : each.Name,
        published,
        (each, part) => experiment.Mean(each, treatment, part.OfRun),
        cause);

    private ComparisonTable Cuts(string title, string caption, IEnumerable<Case> cases, Treatment baseline, Func<Case, Part, double?> published)
    {
        Quantity[] quantities = [.. Parts.Select(part => new Quantity($"{part.Name} reduction (%)", 1, part.IsRamp ? ForRampCut : ForCut))];
        var flows = cases.GroupBy(each => each.Mainline).Where(same => same.Count() > 1);
        var rows = cases.Select(each => Row(experiment.Label(each), [each])).Concat(flows.Select(same => Row(FormattableString.Invariant($"Mean at {same.Key}"), [.. same])));
        return new ComparisonTable { Title = title, Caption = caption, Keys = ["Scenario"], Quantities = quantities, Rows = [.. rows] };

        ComparisonRow Row(string name, Case[] averaged) => new([name], [.. Parts.Zip(quantities, (part, quantity) =>
            quantity.Compare(averaged.Average(each => published(each, part)), experiment.MeanCut(averaged, baseline, Treatment.MComc, part.OfRun), Causes.Reduction))]);
    }

    private sealed record Column(string Header, Func<Case, Measured?> Value);
}

/// <summary>One of the three delays that the paper reports.</summary>
internal sealed record Part(string Name, Func<Delays, double?> Of)
{
    public bool IsRamp => Name == "Ramp";

    public double? OfRun(RunSummary run) => Of(run.DelaySeconds);
}
