using MergeTraci.Studies;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>The figures of a study of capacity.</summary>
internal static class CapacityCharts
{
    private const string FlowLabel = "Flow (veh/h a lane)";

    /// <summary>The points of more seeds would hide each other.</summary>
    private const int MostSeeds = 20;

    public static Figure FlowDensity(CapacityResult result)
    {
        var runs = result.Runs.Take(MostSeeds).ToList();
        var top = 1.1 * runs.SelectMany(run => run.Approach.FlowVehPerHour.Concat(run.Downstream.FlowVehPerHour)).Append(1).Max();
        var densest = 1.05 * runs.SelectMany(run => run.Approach.DensityVehPerKm.Concat(run.Downstream.DensityVehPerKm)).Append(1).Max();
        Guide[] discharge = Figure(result, FieldMeasure.Discharge)?.Value is { } value ? [new Guide("Discharge", Y: value.Mean)] : [];
        Panel Of(string title, Func<CapacityRun, FlowDensity> at, Guide[] guides) => new(
            title,
            new Axis("Density (veh/km a lane)", 0, densest),
            new Axis(FlowLabel, 0, top),
            [Minutes("Before breakdown", Ink.Blue, queued: false, at), Minutes("After breakdown", Ink.Vermilion, queued: true, at), .. guides]);

        Series Minutes(string label, Ink ink, bool queued, Func<CapacityRun, FlowDensity> at)
        {
            var points = runs.SelectMany(run => at(run).DensityVehPerKm.Zip(at(run).FlowVehPerHour)
                .Where((_, minute) => (result.Demand.WarmUpSeconds + (60 * (minute + 1)) > run.BreakdownSeconds) == queued)).ToList();
            return new Series(points.Count > 0 ? label : null, [.. points.Select(point => point.First)], [.. points.Select(point => point.Second)], SeriesStyle.Points, ink);
        }

        return new Figure
        {
            Name = "flow-density",
            Title = "Flow and density",
            Caption = Invariant($"A point is one minute of one of {(runs.Count < result.Runs.Count ? "the first " : "")}{runs.Count} runs. The ramp's flow is in the right panel only."),
            Columns = 2,
            Panels = [Of("Before the merge", run => run.Approach, []), Of("After the merge", run => run.Downstream, discharge)],
        };
    }

    /// <summary>Null where nothing broke down.</summary>
    public static Figure? BreakdownCurve(CapacityResult result)
    {
        var curve = result.BreakdownCurve;
        if (curve.Count == 0)
        {
            return null;
        }

        var fluent = result.Runs.SelectMany(run => run.FluentFlowsVehPerHour).ToArray();
        var field = Figure(result, FieldMeasure.BreakdownFlow);
        Guide[] guides = field is null ? [] : [new("Field, from", X: field.FieldLow), new("Field, to", X: field.FieldHigh)];
        var seen = fluent.Concat(curve.Select(step => step.FlowVehPerHour)).ToList();
        var shown = seen.Concat(guides.Select(guide => guide.X!.Value)).ToList();
        Series Steps(string? label, Func<BreakdownStep, double?> height, Ink ink, SeriesStyle style)
        {
            // Each step runs on to the next, and the last to the highest flow that was seen.
            var ends = curve.Skip(1).Select(step => step.FlowVehPerHour).Append(seen.Max());
            return new Series(
                label,
                [seen.Min(), curve[0].FlowVehPerHour, .. curve.Zip(ends).SelectMany(each => (double[])[each.First.FlowVehPerHour, each.Second])],
                [style == SeriesStyle.Line ? 0 : double.NaN, style == SeriesStyle.Line ? 0 : double.NaN, .. curve.SelectMany(step => Enumerable.Repeat(height(step) ?? double.NaN, 2))],
                style,
                ink);
        }

        return new Figure
        {
            Name = "breakdown-curve",
            Title = "Probability of breakdown",
            Caption = Invariant(
                $"The product-limit estimate that capacity is below a flow, from the {RunReading.IntervalSeconds / 60}-minute intervals before each run's breakdown. The flow is through the merge, the ramp's included."),
            Panels =
            [
                new Panel(
                    null,
                    new Axis(FlowLabel, shown.Min() - 50, shown.Max() + 100),
                    new Axis("Probability of breakdown", -0.04, 1.04),
                    [
                        .. guides,
                        new Series("Intervals that stayed fluent", fluent, new double[fluent.Length], SeriesStyle.Points, Ink.Grey),
                        Steps("95% interval", step => step.Low, Ink.SkyBlue, SeriesStyle.Dashed),
                        Steps("95% interval", step => step.High, Ink.SkyBlue, SeriesStyle.Dashed),
                        Steps("Estimate", step => step.Probability, Ink.Blue, SeriesStyle.Line),
                    ]),
            ],
        };
    }

    public static Figure? Speeds(CapacityResult result)
    {
        if (result.SpeedMap is not { Metres.Length: > 0, Seconds.Length: > 0 } map)
        {
            return null;
        }

        double[][] speeds = [.. map.SpeedsKmh.Select(row => Array.ConvertAll(row, speed => speed ?? double.NaN))];
        var heat = new HeatMap(Array.ConvertAll(map.Seconds, seconds => seconds / 60), map.Metres, speeds, new Axis("Speed (km/h)", Min: 0));
        var onset = result.Runs.FirstOrDefault(run => run.Seed == map.Seed)?.BreakdownSeconds;
        Guide[] guides = onset is null ? [new(null, Y: 0)] : [new(null, Y: 0), new(null, X: onset / 60)];
        return new Figure
        {
            Name = "speeds",
            Title = Invariant($"Speeds on the mainline with seed {map.Seed}"),
            Caption = "The dashed lines mark the merge point and, if there was one, the breakdown. Waves show as stripes that run down to the right.",
            Panels =
            [
                new Panel(
                    null,
                    new Axis("Time (min)", 0, result.Demand.DurationSeconds / 60),
                    ChartAxes.Position(result.Detectors.Covered.FromMetres, result.Detectors.Covered.ToMetres),
                    [heat, .. guides]),
            ],
        };
    }

    private static FieldFigure? Figure(CapacityResult result, FieldMeasure measure) => result.Measures.FirstOrDefault(figure => figure.Measure == measure.Key);
}
