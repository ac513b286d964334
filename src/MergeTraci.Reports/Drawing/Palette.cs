using ScottPlot;

namespace MergeTraci.Reports;

/// <summary>How a label is drawn. Its marker differs along with its colour, so a figure survives printing in grey.</summary>
internal readonly record struct Pen(Color Color, MarkerShape Marker)
{
    /// <summary>Whether its bars are striped and its lines without markers dashed, because colour alone cannot keep so many apart.</summary>
    public bool IsPatterned { get; init; }

    public bool HasOpenMarker => Marker is not (MarkerShape.FilledCircle or MarkerShape.FilledSquare or MarkerShape.FilledDiamond or MarkerShape.FilledTriangleUp or MarkerShape.FilledTriangleDown);
}

/// <summary>Gives each label of one figure its pen.</summary>
internal sealed class Palette
{
    /// <summary>In the order of <see cref="Ink"/>, from Blue on.</summary>
    private static readonly Color[] Colors = Color.FromHex(
    [
        "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#F0E442", "#000000", "#8C8C8C",
        "#882255", "#999933", "#332288", "#5FCFB5", "#7A4A1E", "#9B4DE0", "#F2909A", "#1B5E20", "#B4B4B4",
    ]);

    /// <summary>In the order of <see cref="Ink"/>, from Wine on.</summary>
    private static readonly MarkerShape[] FurtherMarkers =
    [
        MarkerShape.OpenTriangleUp, MarkerShape.OpenDiamond, MarkerShape.Eks, MarkerShape.OpenSquare, MarkerShape.Cross,
        MarkerShape.OpenTriangleDown, MarkerShape.Asterisk, MarkerShape.HashTag, MarkerShape.OpenCircle,
    ];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond, MarkerShape.FilledTriangleDown,
        MarkerShape.OpenCircle, MarkerShape.OpenSquare,
    ];

    /// <summary>Yellow comes last, since it is faint on white.</summary>
    private static readonly Ink[] Order =
    [
        Ink.Blue, Ink.Vermilion, Ink.Green, Ink.Orange, Ink.Purple, Ink.SkyBlue, Ink.Black, Ink.Grey,
        Ink.Wine, Ink.Olive, Ink.Indigo, Ink.Mint, Ink.Brown, Ink.Violet, Ink.Pink, Ink.Forest, Ink.Yellow,
    ];

    private readonly Dictionary<string, int> _turns = [];
    private readonly Ink[] _free;

    public Palette(Figure figure)
    {
        var chosen = figure.Panels.SelectMany(panel => panel.Layers).Select(layer => layer switch
        {
            Series series => series.Ink,
            Bars bars => bars.Ink,
            Trajectories trajectories => trajectories.Ink,
            _ => Ink.Auto,
        });
        _free = [.. Order.Except(chosen)];
    }

    public static Color Text { get; } = Color.FromHex("#1A1A1A");

    public static Color Grid { get; } = Color.FromHex("#E8E8E8");

    public Pen For(string? label, Ink ink)
    {
        if (ink != Ink.Auto)
        {
            return PenOf(ink, (int)ink - 1);
        }

        _turns.TryAdd(label ?? "", _turns.Count);
        var turn = _turns[label ?? ""];
        if (turn < _free.Length)
        {
            return PenOf(_free[turn], turn);
        }

        // Once the colours are used up, they come round again, lighter.
        var (round, place) = Math.DivRem(turn - _free.Length, Order.Length);
        var pen = PenOf(Order[place], turn);
        return pen with { Color = pen.Color.MixedWith(ScottPlot.Colors.White, 1 - Math.Pow(0.55, round + 1)) };
    }

    private static Pen PenOf(Ink ink, int turn) => ink >= Ink.Wine
        ? new Pen(Colors[(int)ink - 1], FurtherMarkers[ink - Ink.Wine]) { IsPatterned = true }
        : new Pen(Colors[(int)ink - 1], Markers[turn % Markers.Length]);
}
