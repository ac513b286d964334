using MathNet.Numerics.Statistics;
using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Papers.Spatiotemporal;

/// <summary>Figures 14 and 15: mean speeds over time, from the first seed's recordings.</summary>
internal sealed class SpeedFigures
{
    private const double LeastBinSeconds = 20, MostBins = 100;

    private readonly Experiment _experiment;
    private readonly double _binSeconds;
    private readonly Dictionary<(PublishedRow, Treatment, Road), double[]> _speeds = [];

    public SpeedFigures(Experiment experiment, CancellationToken cancellation)
    {
        (_experiment, _binSeconds) = (experiment, Math.Max(LeastBinSeconds, Math.Ceiling(experiment.DurationSeconds / MostBins)));
        foreach (var (row, treatment) in from row in experiment.Pictured from treatment in Experiment.PapersOwn select (row, treatment))
        {
            cancellation.ThrowIfCancellationRequested();
            Read(row, treatment);
        }
    }

    public Figure Of(Road road)
    {
        var (number, name) = road == Road.Mainline ? (14, "mainline") : (15, "ramp");
        var panels = _experiment.Pictured.Select(row => new Panel(
            $"{row.Flows.Name} veh/h",
            new("Time (s)", 0, _experiment.DurationSeconds),
            new("Mean speed (m/s)", 0, 22),
            [.. Experiment.PapersOwn.Select(treatment => Line(row, treatment, road))])).ToList();
        return new Figure
        {
            Name = $"figure-{number}",
            Title = $"Figure {number}: mean speed of {name} vehicles",
            Caption = FormattableString.Invariant($"Means over {_binSeconds} s, for the first seed. ") + (road == Road.Ramp ? "Ramp vehicles count up to the end of the acceleration lane. " : "") + "The two strategies lie almost on one another.",
            Columns = panels.Count,
            Panels = panels,
        };
    }

    /// <summary>The paper's reading of the figure.</summary>
    public Claim BaselineIsWorst(Road road)
    {
        var rows = _experiment.Pictured.Where(row => Experiment.PapersOwn.All(treatment => Values(row, treatment, road).Skip(1).Any())).ToList();
        var holds = rows.Count(row => Experiment.Strategies.All(strategy =>
            Values(row, Treatment.None, road).Mean() < Values(row, strategy, road).Mean() && Values(row, Treatment.None, road).Variance() > Values(row, strategy, road).Variance()));
        return new Claim(
            $"At 1,800 veh/h, {(road == Road.Ramp ? "ramp" : "mainline")} speed is lowest and fluctuates most without control.",
            $"The lowest mean and the greatest variance in {holds} of {rows.Count} panels.",
            rows.Count == 0 ? Verdict.NotCompared : holds == rows.Count ? Verdict.Reproduced : Verdict.Differs);
    }

    private IEnumerable<double> Values(PublishedRow row, Treatment treatment, Road road) => _speeds[(row, treatment, road)].Where(double.IsFinite);

    private Series Line(PublishedRow row, Treatment treatment, Road road)
    {
        var speeds = _speeds[(row, treatment, road)];
        return new Series(Experiment.Label(treatment), ChartAxes.Centres(0, _binSeconds, speeds.Length), speeds, treatment == Treatment.RampPriority ? SeriesStyle.Dashed : SeriesStyle.Line);
    }

    private void Read(PublishedRow row, Treatment treatment)
    {
        var bins = (int)Math.Ceiling(_experiment.DurationSeconds / _binSeconds);
        var (mainline, ramp) = (new Mean[bins], new Mean[bins]);
        if (_experiment.Runs.Runs(row, treatment).First().Recording is { } path)
        {
            var recording = Recording.Open(path);
            foreach (var frame in recording.Entries().Select(entry => entry.Frame).OfType<Frame>())
            {
                foreach (var vehicle in frame.Vehicles().Where(vehicle => !vehicle.FromRamp || vehicle.Position <= recording.Header.AccelerationLaneEnd))
                {
                    (vehicle.FromRamp ? ramp : mainline)[Math.Min(bins - 1, (int)(frame.Time / _binSeconds))].Add(vehicle.Speed);
                }
            }
        }

        (_speeds[(row, treatment, Road.Mainline)], _speeds[(row, treatment, Road.Ramp)]) = (Rounded(mainline), Rounded(ramp));

        static double[] Rounded(Mean[] means) => [.. means.Select(mean => Math.Round(mean.Value ?? double.NaN, 2))];
    }
}
