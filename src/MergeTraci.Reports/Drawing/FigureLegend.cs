using ScottPlot;
using SkiaSharp;

namespace MergeTraci.Reports;

/// <summary>One legend for all of a figure's panels, in centred rows above them, where it hides no data.</summary>
internal sealed class FigureLegend(float width)
{
    private const float FontSize = 13, RowHeight = 20, Symbol = 24, Gap = 6, Spacing = 16;

    /// <summary>In a narrow figure, a label of up to this many pixels may take a whole row.</summary>
    private const float LongestLabel = 420;

    private readonly List<Entry> _items = [];

    public float Height => _items.Count == 0 ? 0 : (Rows().Count * RowHeight) + 4;

    /// <summary>Lists a label, unless it is null or listed already.</summary>
    public void Add(string? label, LegendItem look, bool striped = false)
    {
        if (label is not null && !_items.Exists(item => item.Label == label))
        {
            _items.Add(new Entry(label, look, striped));
        }
    }

    public void Draw(SKCanvas canvas)
    {
        using var font = FigureFont.Sized(FontSize);
        using var ink = new SKPaint { Color = Palette.Text.ToSKColor(), IsAntialias = true };
        var y = 4 + (RowHeight / 2);
        foreach (var row in Rows())
        {
            var x = (width - row.Sum(WidthOf) + Spacing) / 2;
            foreach (var item in row)
            {
                DrawSymbol(canvas, item, x, y);
                canvas.DrawText(item.Label, x + Symbol + Gap, y + (0.35f * FontSize), font, ink);
                x += WidthOf(item);
            }

            y += RowHeight;
        }
    }

    private static void DrawSymbol(SKCanvas canvas, Entry item, float x, float y)
    {
        using var paint = Paint.NewDisposablePaint();
        var (look, swatch) = (item.Look, new PixelRect(x + 6, x + Symbol, y + 6, y - 6));
        look.FillStyle.Render(canvas, swatch, paint);
        look.LineStyle.Render(canvas, new PixelLine(x, y, x + Symbol, y), paint);
        look.MarkerStyle.Render(canvas, new Pixel(x + (look.LineWidth > 0 ? Symbol / 2 : Symbol - 5), y), paint);
        if (item.IsStriped)
        {
            Stripes.Draw(canvas, swatch);
        }
    }

    private static float WidthOf(Entry item) => Symbol + Gap + FigureFont.Width(item.Label, FontSize) + Spacing;

    private List<List<Entry>> Rows()
    {
        List<List<Entry>> rows = [[]];
        var texts = FigureFont.FitApart([.. _items.Select(item => item.Label)], FontSize, Math.Max(width / 2, Math.Min(width - Symbol - Gap, LongestLabel)));
        foreach (var item in _items.Zip(texts, (item, text) => item with { Label = text }))
        {
            if (rows[^1].Sum(WidthOf) + WidthOf(item) > width)
            {
                rows.Add([]);
            }

            rows[^1].Add(item);
        }

        return rows;
    }

    private sealed record Entry(string Label, LegendItem Look, bool IsStriped);
}
