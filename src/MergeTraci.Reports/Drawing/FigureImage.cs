using ScottPlot;
using SkiaSharp;

namespace MergeTraci.Reports;

/// <summary>A figure drawn as PNG and as SVG. Its width and height are in CSS pixels.</summary>
internal sealed record FigureImage(int Width, int Height, byte[] Png, byte[] Svg)
{
    private const int FigureWidth = 840;

    /// <summary>2,100 pixels across: 300 dots per inch over the 7 inches of a journal's page.</summary>
    private const float PngScale = 2.5f;

    /// <summary>ScottPlot keeps state in static fields, so one figure is laid out at a time. Its picture is then its own.</summary>
    private static readonly Lock Layout = new();

    public static FigureImage Draw(Figure figure)
    {
        using var picture = Record(figure);
        var (width, height) = ((int)picture.CullRect.Width, (int)picture.CullRect.Height);
        return new FigureImage(width, height, ToPng(picture, width, height), PortableSvg.From(picture));
    }

    private static SKPicture Record(Figure figure)
    {
        using var turn = Layout.EnterScope();
        var columns = Math.Clamp(figure.Columns, 1, Math.Max(1, figure.Panels.Count));
        var (palette, legend) = (new Palette(figure), new FigureLegend(FigureWidth));
        var plots = figure.Panels.Select(panel => new PanelPlot(panel, palette, legend, FigureWidth / (float)columns)).ToList();

        // Heat maps on one fixed scale share a colour bar at the end of each row.
        var scales = plots.Select(plot => plot.ColourScale).Distinct().ToList();
        var sharedBar = scales is [{ Min: not null, Max: not null }] ? PanelPlot.ColourBarWidth : 0;
        var ownBar = sharedBar == 0 && scales.Exists(scale => scale is not null) ? PanelPlot.ColourBarWidth : 0;

        var margins = new PixelPadding(Largest(m => m.Left), Largest(m => m.Right) + ownBar, Largest(m => m.Bottom), Largest(m => m.Top));
        var cellWidth = (FigureWidth - sharedBar) / columns;
        var aspect = figure.Aspect ?? columns switch { 1 => 0.4, 2 => 0.72, _ => 0.95 };
        var cellHeight = MathF.Round(((cellWidth - margins.Horizontal) * (float)aspect) + margins.Vertical);

        using var recorder = new SKPictureRecorder();
        var bounds = SKRect.Create(FigureWidth, legend.Height + (cellHeight * ((plots.Count + columns - 1) / columns)));
        var canvas = recorder.BeginRecording(bounds);
        using (var paper = new SKPaint { Color = SKColors.White })
        {
            canvas.DrawRect(bounds, paper);
        }

        legend.Draw(canvas);
        foreach (var (index, plot) in plots.Index())
        {
            var bar = index % columns == columns - 1 || index == plots.Count - 1 ? sharedBar : 0;
            if (bar + ownBar > 0)
            {
                plot.AddColourBar();
            }

            var saved = canvas.Save();
            canvas.Translate(index % columns * cellWidth, legend.Height + (index / columns * cellHeight));
            plot.Draw(canvas, new PixelSize(cellWidth + bar, cellHeight), margins with { Right = margins.Right + bar });
            canvas.RestoreToCount(saved);
            plot.Dispose();
        }

        return recorder.EndRecording();

        float Largest(Func<PixelPadding, float> side) => plots.Select(plot => side(plot.Margins)).Append(0).Max();
    }

    private static byte[] ToPng(SKPicture picture, int width, int height)
    {
        using var surface = SKSurface.Create(new SKImageInfo((int)(width * PngScale), (int)(height * PngScale), SKColorType.Rgba8888, SKAlphaType.Opaque));
        surface.Canvas.Scale(PngScale);
        surface.Canvas.DrawPicture(picture);
        using var pixels = surface.PeekPixels();

        // Flat colours pack better, and several times as fast, without PNG's filters.
        using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 2))!;
        return data.ToArray();
    }
}
