using MergeTraci.Core;
using MergeTraci.Studies.Recordings;
using static System.FormattableString;

namespace MergeTraci.Papers.Comc;

/// <summary>Figure 6: mean speed by time and place, over all lanes of the freeway and all seeds.</summary>
internal sealed class SpeedContours
{
    private const double Start = -1500, CellMetres = 100, PapersCellSeconds = 300, StatedLeastKmh = 95;
    private const int Rows = 20, LeastColumns = 12;

    private readonly Experiment _experiment;
    private readonly double _warmUp, _cellSeconds;
    private readonly int _columns;
    private readonly Dictionary<(Case, Treatment), double[][]> _speeds;

    public SpeedContours(Experiment experiment, CancellationToken cancellation)
    {
        (_experiment, _warmUp) = (experiment, experiment.Scenario.Measure.WarmUpSeconds);
        _columns = Math.Max(LeastColumns, (int)Math.Round((experiment.DurationSeconds - _warmUp) / PapersCellSeconds));
        _cellSeconds = (experiment.DurationSeconds - _warmUp) / _columns;
        _speeds = (from each in experiment.Cases from treatment in Experiment.PapersOwn select (each, treatment)).ToDictionary(cell => cell, cell => Read(cell.each, cell.treatment, cancellation));
    }

    public Figure ToFigure()
    {
        var (times, positions) = (ChartAxes.Centres(_warmUp, _cellSeconds, _columns), ChartAxes.Centres(Start, CellMetres, Rows));
        var scale = new Axis("Speed (km/h)", 0, _experiment.Scenario.Site.MainlineSpeedKmh);
        var columns = Math.Min(3, _experiment.Cases.Count);
        var panels =
            from cases in _experiment.Cases.Chunk(columns)
            from treatment in Experiment.PapersOwn
            from each in cases
            select new Panel(
                $"{each.Name}: {Experiment.Label(treatment)}", new("Time (s)", _warmUp, _experiment.DurationSeconds), ChartAxes.Position(Start, Start + (Rows * CellMetres)),
                [new HeatMap(times, positions, _speeds[(each, treatment)], scale), new Guide(null, Y: 0)]);
        return new Figure
        {
            Name = "figure-6",
            Title = "Figure 6: speed contours",
            Caption = Invariant($"Cells of {CellMetres} m and {_cellSeconds:0} s, over all seeds, both mainline lanes and the acceleration lane. The line is the merge point."),
            Columns = columns,
            Panels = [.. panels],
        };
    }

    public IEnumerable<Claim> Claims()
    {
        var critical = _experiment.Scenario.Controller.Comc.CriticalSpeedKmh;
        var (controlled, free) = (Lowest(_experiment.Cases, Treatment.Comc), Lowest([Experiment.Hardest], Treatment.None));
        yield return Judge(Invariant($"Under CoMC the speed stays above {StatedLeastKmh} km/h everywhere."), controlled, controlled > StatedLeastKmh, "Short cells over few seeds show single cycles, which the paper's five minutes and ten seeds average out.");
        yield return Judge(Invariant($"Without control, scenario 2C falls below the critical speed of {critical} km/h."), free, free < critical, "The uncontrolled merge did not break down within these runs.");
    }

    private static Claim Judge(string statement, double? lowest, bool holds, string cause) => lowest is null
        ? new(statement, Compared.Absent, Verdict.NotCompared)
        : new(statement, Invariant($"The slowest cell of Figure 6 has {lowest:0} km/h."), holds ? Verdict.Reproduced : Verdict.Differs, holds ? null : cause);

    private double? Lowest(IEnumerable<Case> cases, Treatment treatment) =>
        cases.SelectMany(each => _speeds[(each, treatment)]).SelectMany(row => row).Where(double.IsFinite).Min(speed => (double?)speed);

    private double[][] Read(Case each, Treatment treatment, CancellationToken cancellation)
    {
        Mean[][] cells = [.. Enumerable.Range(0, Rows).Select(_ => new Mean[_columns])];
        foreach (var path in _experiment.Runs.Runs(each, treatment).Select(run => run.Recording).OfType<string>())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var frame in Recording.Open(path).Entries().Select(entry => entry.Frame).OfType<Frame>().Where(frame => frame.Time >= _warmUp))
            {
                var column = Math.Min(_columns - 1, (int)((frame.Time - _warmUp) / _cellSeconds));
                foreach (var vehicle in frame.Vehicles().Where(vehicle => vehicle.Position >= (vehicle.Lane > 0 ? Start : 0) && vehicle.Position < Start + (Rows * CellMetres)))
                {
                    cells[(int)((vehicle.Position - Start) / CellMetres)][column].Add(vehicle.Speed);
                }
            }
        }

        return [.. cells.Select(row => row.Select(cell => Math.Round(Units.ToKmh(cell.Value ?? double.NaN), 1)).ToArray())];
    }
}
