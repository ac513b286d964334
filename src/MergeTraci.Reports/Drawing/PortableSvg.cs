using System.Globalization;
using System.Text;
using System.Xml.Linq;
using SkiaSharp;

namespace MergeTraci.Reports;

/// <summary>Writes a picture as SVG whose text is outlines, so that it needs no font wherever it is opened or typeset.</summary>
internal static class PortableSvg
{
    /// <summary>The size at which a glyph's outline is stored.</summary>
    private const float Em = 100;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg", Link = "http://www.w3.org/1999/xlink";

    /// <summary>Its size is in pixels, unless <paramref name="widthInches"/> gives that in print.</summary>
    public static byte[] From(SKPicture picture, double? widthInches)
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(picture.CullRect, stream))
        {
            canvas.DrawPicture(picture);
        }

        stream.Position = 0;
        var root = XElement.Load(stream);
        root.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {picture.CullRect.Width} {picture.CullRect.Height}"));
        if (widthInches is { } inches)
        {
            root.SetAttributeValue("width", FormattableString.Invariant($"{inches:0.####}in"));
            root.SetAttributeValue("height", FormattableString.Invariant($"{inches * picture.CullRect.Height / picture.CullRect.Width:0.####}in"));
        }

        // A heat map's cells must stay sharp. Browsers know the style, and drawing programs the attribute.
        root.SetAttributeValue("image-rendering", "optimizeSpeed");
        root.SetAttributeValue("style", "image-rendering:pixelated");
        OutlineText(root);
        RenumberClips(root);
        foreach (var path in root.Descendants(Svg + "path").Attributes("d"))
        {
            path.Value = ToHundredths(path.Value);
        }

        return Encoding.UTF8.GetBytes(root.ToString(SaveOptions.DisableFormatting));
    }

    private static void OutlineText(XElement root)
    {
        using var font = FigureFont.Sized(Em);
        var glyphs = new SortedSet<ushort>();
        foreach (var text in root.Descendants(Svg + "text").ToList())
        {
            // Skia gives each character its x, and the line one y or each character its own.
            var (xs, ys, scale) = (Numbers(text, "x"), Numbers(text, "y"), Numbers(text, "font-size")[0] / Em);
            var content = text.Value.Trim('\n', '\t');
            var group = new XElement(Svg + "g", text.Attribute("transform"), text.Attribute("fill"), text.Attribute("fill-opacity"), new XAttribute("aria-label", content));
            foreach (var (i, glyph) in font.GetGlyphs(content).Take(xs.Length).Index())
            {
                glyphs.Add(glyph);
                var place = FormattableString.Invariant($"matrix({scale:0.###} 0 0 {scale:0.###} {xs[i]:0.##} {ys[Math.Min(i, ys.Length - 1)]:0.##})");
                group.Add(new XElement(Svg + "use", new XAttribute(Link + "href", $"#g{glyph}"), new XAttribute("transform", place)));
            }

            text.ReplaceWith(group);
        }

        root.AddFirst(new XElement(Svg + "defs", glyphs.Select(glyph =>
        {
            using var outline = font.GetGlyphPath(glyph);
            return new XElement(Svg + "path", new XAttribute("id", $"g{glyph}"), new XAttribute("d", outline?.ToSvgPathData() ?? ""));
        })));
    }

    /// <summary>Skia numbers them through the whole process, and the same figure must give the same file.</summary>
    private static void RenumberClips(XElement root)
    {
        var references = root.Descendants().Attributes("clip-path").ToLookup(reference => reference.Value);
        foreach (var (i, id) in root.Descendants(Svg + "clipPath").Attributes("id").Index())
        {
            var uses = references[$"url(#{id.Value})"];
            id.Value = $"clip{i}";
            foreach (var reference in uses)
            {
                reference.Value = $"url(#{id.Value})";
            }
        }
    }

    private static float[] Numbers(XElement element, string name) =>
        [.. ((string?)element.Attribute(name) ?? "0").Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(number => float.Parse(number, CultureInfo.InvariantCulture))];

    /// <summary>Drops the digits after each number's second decimal.</summary>
    private static string ToHundredths(string path)
    {
        var kept = new char[path.Length];
        var length = 0;
        var decimals = -1;
        foreach (var letter in path)
        {
            decimals = letter == '.' ? 0 : decimals >= 0 && char.IsAsciiDigit(letter) ? decimals + 1 : -1;
            if (decimals <= 2)
            {
                kept[length++] = letter;
            }
        }

        return new string(kept, 0, length);
    }
}
