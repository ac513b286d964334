using System.Text;
using System.Xml.Linq;
using SkiaSharp;

namespace MergeTraci.Reports.Tests;

public sealed class FigureTests
{
    private static readonly Axis Across = new("Time (s)"), Up = new("Delay (s)");
    private static readonly SKColor Blue = SKColor.Parse("#0072B2"), Vermilion = SKColor.Parse("#D55E00");

    public static TheoryData<string> Oddities => [.. Odd.Keys];

    private static Dictionary<string, Panel> Odd => new()
    {
        ["nothing"] = new(null, Across, Up, []),
        ["no points"] = new(null, Across, Up, [new Series("a", [], []), new Trajectories("b", [])]),
        ["only gaps"] = new(null, Across with { Categories = ["x"] }, Up, [new Series("a", [0], [double.NaN]), new Bars("b", [double.NaN])]),
        ["one point"] = new(null, Across, Up, [new Series("a", [3], [4], SeriesStyle.Points) { HalfWidths = [double.NaN] }]),
        ["zero on a logarithmic axis"] = new(null, Across, Up with { Logarithmic = true }, [new Series("a", [1, 2, 3], [0, 10, 1e4], SeriesStyle.LineAndPoints) { HalfWidths = [1, 20, 1] }]),
        ["one flat cell"] = new(null, Across, Up, [new HeatMap([1], [1], [[5]], Up)]),
        ["an empty map"] = new(null, Across, Up, [new HeatMap([1, 2], [1], [[double.NaN, double.NaN]], Up)]),
        ["strange text"] = new("<b>&\u0001\n上海 😀", Across with { Categories = [new string('w', 500), "\u0002]]>", ""] }, Up, [new Bars("\"<script>", [1, -2, 3])]),
    };

    [Theory]
    [MemberData(nameof(Oddities))]
    public void Odd_data_still_gives_a_picture_with_its_axes_named(string name)
    {
        var image = Draw(Odd[name]);

        using var png = SKBitmap.Decode(image.Png);
        Assert.Equal(2100, png.Width);
        Assert.Contains("Delay (s)", Labels(image));
    }

    [Fact]
    public void An_svg_needs_no_font()
    {
        var image = Draw(new Panel("Überholen ± 5 m/s²", Across, Up, [new Series("a", [0, 1], [-0.5, 0.5])]));

        var svg = XElement.Parse(Encoding.UTF8.GetString(image.Svg));
        Assert.DoesNotContain(svg.DescendantsAndSelf(), element => element.Name.LocalName == "text" || element.Attribute("font-family") is not null);
        Assert.Contains("Überholen ± 5 m/s²", Labels(image));
        Assert.Contains("−0.4", Labels(image));

        // Glyph 0 is the box that stands for a missing character.
        Assert.DoesNotContain(svg.Descendants(), element => (string)element.Attribute("id") == "g0");
    }

    [Fact]
    public void A_maps_first_row_is_at_the_bottom_and_its_labels_keep_their_order()
    {
        using var png = SKBitmap.Decode(Draw(new Panel(null, Across, Up, [new CategoryMap([0, 1], [0, 1], [[0, -1], [1, 1]], ["free", "jammed"])])).Png);

        var (left, right, top, bottom) = (png.Width / 4, 3 * png.Width / 4, png.Height / 3, 2 * png.Height / 3);
        Assert.Equal([Blue, SKColors.White, Vermilion, Vermilion], [png.GetPixel(left, bottom), png.GetPixel(right, bottom), png.GetPixel(left, top), png.GetPixel(right, top)]);
    }

    [Fact]
    public void Bars_start_at_zero_so_that_their_heights_are_in_proportion()
    {
        using var png = SKBitmap.Decode(Draw(new Panel(null, Across with { Categories = ["one"] }, Up, [new Bars(null, [100], Ink.Blue), new Bars(null, [75], Ink.Vermilion)])).Png);

        var pixels = png.Pixels;
        Assert.Equal(0.75, pixels.Count(pixel => pixel == Vermilion) / (double)pixels.Count(pixel => pixel == Blue), 0.01);
    }

    private static FigureImage Draw(Panel panel) => FigureImage.Draw(new Figure { Name = "test", Title = "Test", Panels = [panel], Aspect = 0.25 });

    private static List<string> Labels(FigureImage image) =>
        [.. XElement.Parse(Encoding.UTF8.GetString(image.Svg)).Descendants().Attributes("aria-label").Select(label => label.Value)];
}
