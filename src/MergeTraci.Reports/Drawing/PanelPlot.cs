using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace MergeTraci.Reports;

/// <summary>One panel as a ScottPlot plot: its limits, ticks and labels, and the margins that they need.</summary>
internal sealed class PanelPlot : IDisposable
{
    public const float ColourBarWidth = 68;

    private const float TickSize = 12, LabelSize = 13, LongestName = 150;

    private readonly Plot _plot = new();
    private readonly Panel _panel;
    private readonly LayerPainter _painter;

    public PanelPlot(Panel panel, Palette palette, FigureLegend legend, float width)
    {
        (_panel, _painter) = (panel, new LayerPainter(_plot, panel, palette, legend));
        for (var place = 1; panel.X.IsDivided && place < panel.X.Categories?.Count; place++)
        {
            _plot.Add.VerticalLine(place - 0.5, 1, Palette.Grid);
        }

        foreach (var layer in panel.Layers)
        {
            _painter.Paint(layer);
        }

        _plot.RenderManager.ClearCanvasBeforeEachRender = false;
        (_plot.FigureBackground.Color, _plot.Legend.IsVisible) = (Colors.Transparent, false);
        (_plot.Grid.MajorLineColor, _plot.Grid.IsVisible) = (Palette.Grid, !IsMap && !panel.Layers.OfType<Trajectories>().Any());
        _plot.Grid.XAxisStyle.IsVisible = panel.X.Categories is null;
        SetLimits();
        foreach (var axis in _plot.Axes.GetAxes())
        {
            Style(axis);
        }

        Label(_plot.Axes.Bottom, panel.X);
        Label(_plot.Axes.Left, panel.Y);
        var left = 36 + WidestTick();
        Margins = new PixelPadding(left, 18, (panel.X.Label.Length > 0 ? 30 : 10) + TurnCategories(width - left - 18), panel.Title is null ? 10 : 28);
    }

    public PixelPadding Margins { get; }

    /// <summary>The height that the label of the Y axis takes.</summary>
    public float LabelHeight => FigureFont.Width(_panel.Y.Label, LabelSize);

    public Axis? ColourScale => _painter.Colours?.Scale;

    private bool IsMap => _panel.Layers.Any(layer => layer is HeatMap or CategoryMap);

    /// <summary>Draws at the canvas's origin. The margins are the figure's, so that all panels line up.</summary>
    public void Draw(SKCanvas canvas, PixelSize size, PixelPadding margins)
    {
        _plot.Layout.Fixed(margins);
        _plot.Render(canvas, new PixelRect(size));
        var area = new PixelRect(size).Contract(margins);
        using var font = FigureFont.Sized(LabelSize);
        using var ink = new SKPaint { Color = Palette.Text.ToSKColor(), IsAntialias = true };
        canvas.DrawText(FigureFont.Fit(_panel.Title ?? "", LabelSize, area.Width + 16), area.Left, area.Top - 8, font, ink);
        canvas.DrawText(FigureFont.Fit(_panel.X.Label, LabelSize, size.Width), area.HorizontalCenter, size.Height - 8, SKTextAlign.Center, font, ink);
        canvas.Save();
        canvas.RotateDegrees(-90);
        canvas.DrawText(FigureFont.Fit(_panel.Y.Label, LabelSize, size.Height), -area.VerticalCenter, 18, SKTextAlign.Center, font, ink);
        canvas.Restore();
    }

    public void AddColourBar()
    {
        if (_painter.Colours is var (map, scale))
        {
            var bar = _plot.Add.ColorBar(map);
            (bar.Label, bar.Width) = (FigureFont.Fit(scale.Label, LabelSize, float.MaxValue), 12);
            Style(bar.Axis);
            bar.Axis.Label.OffsetX = 6;
            bar.Axis.TickGenerator = new NumberTicks();
        }
    }

    public void Dispose() => _plot.Dispose();

    private static void Style(IAxis axis)
    {
        FigureFont.Apply(axis.Label, LabelSize);
        FigureFont.Apply(axis.TickLabelStyle, TickSize);
        (axis.FrameLineStyle.Hairline, axis.FrameLineStyle.AntiAlias, axis.FrameLineStyle.Width) = (false, true, 0.8f);
        (axis.MajorTickStyle.Hairline, axis.MajorTickStyle.AntiAlias, axis.MajorTickStyle.Width) = (false, true, 0.8f);
        axis.MinorTickStyle.Length = 0;
    }

    private static void Label(IAxis axis, Axis meaning)
    {
        axis.TickGenerator = meaning switch
        {
            { Categories: { } names } => new NumericManual([.. FigureFont.FitApart(names, TickSize, LongestName).Select((name, i) => new Tick(i, name))]),
            { Logarithmic: true } => new NumericManual([.. LogarithmicTicks(axis.Min, axis.Max)]),
            _ => new NumberTicks(),
        };
    }

    private static IEnumerable<Tick> LogarithmicTicks(double low, double high)
    {
        int[] digits = (high - low) switch { < 0.6 => [1, 2, 3, 4, 5, 6, 7, 8, 9], < 3 => [1, 2, 5], _ => [1] };
        return from power in Enumerable.Range((int)Math.Floor(low), (int)(high - low) + 2)
               from digit in digits
               let value = digit * Math.Pow(10, power)
               select new Tick(Math.Log10(value), NumberTicks.LabelOf(value));
    }

    private void SetLimits()
    {
        _plot.Axes.Margins(IsMap ? 0 : 0.04, IsMap ? 0 : 0.08);
        _plot.Axes.AutoScale();
        var (x, y) = (_plot.Axes.Bottom, _plot.Axes.Left);
        var bars = _panel.Layers.OfType<Bars>().SelectMany(layer => layer.Values).Where(double.IsFinite).ToList();
        (y.Min, y.Max) = (bars.Count > 0 && bars.Min() >= 0 ? 0 : y.Min, bars.Count > 0 && bars.Max() < 0 ? 0 : y.Max);
        foreach (var (axis, meaning) in ((IAxis, Axis)[])[(x, _panel.X), (y, _panel.Y)])
        {
            var (low, high) = meaning.Categories is { } names ? (-0.5, names.Count - 0.5) : double.IsFinite(axis.Max - axis.Min) ? (axis.Min, axis.Max) : (0, 1);
            (low, high) = (LayerPainter.Place(meaning, meaning.Min) ?? low, LayerPainter.Place(meaning, meaning.Max) ?? high);
            (axis.Min, axis.Max) = (low, high == low ? low + 1 : high);
        }
    }

    private float WidestTick()
    {
        var axis = _plot.Axes.Left;
        using var paint = Paint.NewDisposablePaint();
        axis.RegenerateTicks(new PixelLength(240), paint);
        return axis.TickGenerator.Ticks.Select(tick => FigureFont.Width(tick.Label, TickSize)).Append(20).Max();
    }

    /// <summary>Slants the categories' names if they would touch, and returns the height of the tick labels.</summary>
    private float TurnCategories(float width)
    {
        var names = _panel.X.Categories ?? [];
        var widest = FigureFont.FitApart(names, TickSize, LongestName).Select(name => FigureFont.Width(name, TickSize)).Append(0).Max();
        if ((widest + 6) * names.Count <= width)
        {
            return 18;
        }

        // A steep slant keeps the first name from running out of the figure.
        var degrees = widest > 80 || width / names.Count < 20 ? 70 : 45;
        (_plot.Axes.Bottom.TickLabelStyle.Rotation, _plot.Axes.Bottom.TickLabelStyle.Alignment) = (-degrees, Alignment.MiddleRight);
        _plot.Axes.Bottom.TickLabelStyle.OffsetY = 4;
        return 16 + (widest * MathF.Sin(float.DegreesToRadians(degrees)));
    }
}
