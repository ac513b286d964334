using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>A small page with the kinds of thing that a run's report has. Making it loads the drawing libraries and their code.</summary>
internal static class SamplePage
{
    public static void Make(CancellationToken cancellation)
    {
        var delays = new DelayChart();
        delays.Read(new Entry { Passage = new PassageEntry { Delay = 1 } });
        double[] line = [0, 1];
        Layer[] layers =
        [
            new HeatMap(line, line, [line, line], new Axis("z", 0, 1)),
            new Trajectories("a", [new Trace(line, line)], Ink.Grey, Bold: false),
            new Series("b", line, line, SeriesStyle.Points, Ink.Blue),
            new Guide("c", Y: 0),
            .. delays.ToPanels()[0].Layers,
        ];
        var figure = new Figure { Name = "sample", Title = "", Panels = [new Panel("", new Axis("x"), new Axis("y"), layers)], Aspect = 0.01 };
        cancellation.ThrowIfCancellationRequested();
        var images = new Dictionary<string, FigureImage> { [figure.Name] = FigureImage.Draw(figure) };
        var table = new PlainTable { Title = "", Headers = ["a"], Rows = [["1"]] };
        HtmlPage.Render(new Page("", "", new Findings { Exhibits = [table, figure] }), images);
    }
}
