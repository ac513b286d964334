using System.Text.Json.Serialization;
using MergeTraci.Studies;

namespace MergeTraci.Reports;

/// <summary>Something drawn in a panel. In every array of numbers, NaN is a gap.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Series), "series")]
[JsonDerivedType(typeof(Bars), "bars")]
[JsonDerivedType(typeof(HeatMap), "heatMap")]
[JsonDerivedType(typeof(CategoryMap), "categoryMap")]
[JsonDerivedType(typeof(Trajectories), "trajectories")]
[JsonDerivedType(typeof(Guide), "guide")]
internal abstract record Layer;

/// <summary>
/// Those up to grey stay apart under colour blindness (Okabe and Ito, 2008). The rest are for figures with more series, and their bars are striped.
/// <see cref="Auto"/> gives each label the next one.
/// </summary>
internal enum Ink { Auto, Blue, Vermilion, Green, Orange, Purple, SkyBlue, Yellow, Black, Grey, Wine, Olive, Indigo, Mint, Brown, Violet, Pink, Forest, Silver }

internal enum SeriesStyle { Line, Dashed, Points, LineAndPoints, Steps }

/// <summary>A line or points. A null label keeps it out of the legend.</summary>
internal sealed record Series(string? Label, double[] X, double[] Y, SeriesStyle Style = SeriesStyle.Line, Ink Ink = Ink.Auto) : Layer
{
    /// <summary>Half the width of each value's interval: error bars on points, a band around a line.</summary>
    public double[]? HalfWidths { get; init; }
}

/// <summary>A bar for each of the X axis's categories. Several in one panel stand side by side.</summary>
internal sealed record Bars(string? Label, double[] Values, Ink Ink = Ink.Auto) : Layer
{
    public double[]? HalfWidths { get; init; }

    /// <summary>Whether each bar takes the middle of its category, because no other layer has one there.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool StandsAlone { get; init; }

    public static Bars Of(string? label, IReadOnlyList<Measured?> values, Ink ink = Ink.Auto) =>
        new(label, [.. values.Select(value => value?.Mean ?? double.NaN)], ink) { HalfWidths = [.. values.Select(value => value?.HalfWidth ?? double.NaN)] };
}

/// <summary>Values[row][column] lies at (X[column], Y[row]). X and Y are the cells' centres, rising in even steps.</summary>
internal sealed record HeatMap(double[] X, double[] Y, double[][] Values, Axis Scale) : Layer;

/// <summary>A map of regions, such as a phase diagram: a grid like a heat map's whose cells index the labels, with -1 for none.</summary>
internal sealed record CategoryMap(double[] X, double[] Y, int[][] Cells, IReadOnlyList<string> Labels) : Layer;

/// <summary>Many thin lines under one label, as in a time-space diagram.</summary>
internal sealed record Trajectories(string? Label, IReadOnlyList<Trace> Traces, Ink Ink = Ink.Auto, bool Bold = false) : Layer;

internal sealed record Trace(double[] X, double[] Y);

/// <summary>A thin dashed line right across the panel, at an X or at a Y, with its label written beside it.</summary>
internal sealed record Guide(string? Label, double? X = null, double? Y = null) : Layer;
