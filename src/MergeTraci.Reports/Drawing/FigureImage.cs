using ScottPlot;
using SkiaSharp;

namespace MergeTraci.Reports;

/// <summary>A figure drawn as PNG, as SVG and on request as PDF. Its width and height are in CSS pixels.</summary>
internal sealed record FigureImage(int Width, int Height, byte[] Png, byte[] Svg, byte[]? Pdf)
{
    /// <summary>300 dots per inch.</summary>
    private const float PngScale = 2.5f;

    private const double PointsPerInch = 72;

    /// <summary>A narrow figure has fewer panels in a row, so that each keeps this many pixels.</summary>
    private const int MinPanelWidth = 205;

    /// <summary>The least height of a panel's data in a figure of a chosen width.</summary>
    private const int MinDataHeight = 85;

    /// <summary>ScottPlot keeps state in static fields, so one figure is laid out at a time. Its picture is then its own.</summary>
    private static readonly Lock Layout = new();

    public IEnumerable<(string Extension, byte[] Bytes)> Files => Pdf is null ? [("png", Png), ("svg", Svg)] : [("png", Png), ("svg", Svg), ("pdf", Pdf)];

    public static FigureImage Draw(Figure figure, FigureFormat? format = null)
    {
        format ??= new FigureFormat();
        using var picture = Record(figure, format);
        var (width, height) = ((int)picture.CullRect.Width, (int)picture.CullRect.Height);
        var pdf = format.HasPdf ? ToPdf(picture, figure.Title, format.Inches) : null;
        return new FigureImage(width, height, ToPng(picture, width, height), PortableSvg.From(picture, format.WidthInches), pdf);
    }

    private static SKPicture Record(Figure figure, FigureFormat format)
    {
        using var turn = Layout.EnterScope();
        var (width, isChosen) = (format.WidthPixels, format.WidthInches is not null);
        var fitting = isChosen ? width / MinPanelWidth : int.MaxValue;
        var columns = Math.Max(1, Math.Min(figure.Columns, Math.Min(fitting, figure.Panels.Count)));
        var (palette, legend) = (new Palette(figure), new FigureLegend(width));
        var plots = figure.Panels.Select(panel => new PanelPlot(panel, palette, legend, width / (float)columns)).ToList();

        // Heat maps on one fixed scale share a colour bar at the end of each row.
        var scales = plots.Select(plot => plot.ColourScale).Distinct().ToList();
        var sharedBar = scales is [{ Min: not null, Max: not null }] ? PanelPlot.ColourBarWidth : 0;
        var ownBar = sharedBar == 0 && scales.Exists(scale => scale is not null) ? PanelPlot.ColourBarWidth : 0;

        var margins = new PixelPadding(Largest(m => m.Left), Largest(m => m.Right) + ownBar, Largest(m => m.Bottom), Largest(m => m.Top));
        var cellWidth = (width - sharedBar) / columns;
        var aspect = figure.Aspect ?? columns switch { 1 => 0.4, 2 => 0.72, _ => 0.95 };
        var dataHeight = (cellWidth - margins.Horizontal) * (float)aspect;
        var leastHeight = plots.Select(plot => plot.LabelHeight).Append(MinDataHeight).Max();
        var cellHeight = MathF.Round(margins.Vertical + (isChosen ? Math.Max(dataHeight, leastHeight) : dataHeight));

        using var recorder = new SKPictureRecorder();
        var bounds = SKRect.Create(width, legend.Height + (cellHeight * ((plots.Count + columns - 1) / columns)));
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

    /// <summary>One page of just the figure's size, with the font embedded.</summary>
    private static byte[] ToPdf(SKPicture picture, string title, double inches)
    {
        using var stream = new MemoryStream();
        var scale = (float)(inches * PointsPerInch / picture.CullRect.Width);

        // Skia rounds a page to whole dots of this resolution. A quality above 100 keeps heat maps free of JPEG's loss.
        var metadata = new SKDocumentPdfMetadata { Title = title, Creator = "MergeTraci", RasterDpi = 720, EncodingQuality = 101 };
        using (var document = SKDocument.CreatePdf(stream, metadata))
        {
            var page = document.BeginPage(picture.CullRect.Width * scale, picture.CullRect.Height * scale);
            page.Scale(scale);
            page.DrawPicture(picture);
            document.Close();
        }

        return stream.ToArray();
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
