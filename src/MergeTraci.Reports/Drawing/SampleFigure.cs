namespace MergeTraci.Reports;

/// <summary>A small figure with the kinds of layer that a run's report has. Drawing it loads the drawing libraries and their code.</summary>
internal static class SampleFigure
{
    public static void Draw(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        double[] line = [0, 1];
        Layer[] layers =
        [
            new HeatMap(line, line, [line, line], new Axis("z", 0, 1)),
            new Trajectories("a", [new Trace(line, line)], Ink.Grey, Bold: false),
            new Series("b", line, line, SeriesStyle.Points, Ink.Blue),
            new Guide("c", Y: 0),
        ];
        FigureImage.Draw(new Figure { Name = "sample", Title = "", Panels = [new Panel("", new Axis("x"), new Axis("y"), layers)], Aspect = 0.01 });
    }
}
