using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>What the charts of a recording share.</summary>
internal static class ChartAxes
{
    public static Axis Position(double from, double to) => new("Position (m)", from, to);

    public static Guide[] MergeGuides(Header header) => header.AccelerationLaneEnd > 0
        ? [new("Merge point", Y: 0), new("Lane end", Y: header.AccelerationLaneEnd)]
        : [new("Merge point", Y: 0)];

    public static double[] Centres(double start, double width, int count) => [.. Enumerable.Range(0, count).Select(bin => start + ((bin + 0.5) * width))];
}
