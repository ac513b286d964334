using System.Globalization;

namespace MergeTraci.Sumo;

/// <summary>A shape in a network file.</summary>
internal sealed record Polyline(IReadOnlyList<Polyline.Point> Points)
{
    public static Polyline Parse(string shape) => new([.. shape.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Point.Parse)]);

    /// <summary>The parts before and after a share of its length.</summary>
    public (Polyline Before, Polyline After) CutAt(double share)
    {
        double[] lengths = [.. Points.Zip(Points.Skip(1), (from, to) => from.DistanceTo(to))];
        var left = share * lengths.Sum();
        var segment = 0;
        while (segment < lengths.Length - 1 && left > lengths[segment])
        {
            left -= lengths[segment++];
        }

        var cut = Points[segment].Towards(Points[segment + 1], lengths[segment] > 0 ? left / lengths[segment] : 0);
        return (new Polyline([.. Points.Take(segment + 1), cut]), new Polyline([cut, .. Points.Skip(segment + 1)]));
    }

    public override string ToString() => string.Join(' ', Points);

    internal readonly record struct Point(double X, double Y, double Z)
    {
        public static Point Parse(string text)
        {
            double[] parts = [.. text.Split(',').Select(part => double.Parse(part, NumberStyles.Float, CultureInfo.InvariantCulture))];
            return new Point(parts[0], parts[1], parts.ElementAtOrDefault(2));
        }

        public double DistanceTo(Point other) => double.Hypot(other.X - X, other.Y - Y);

        public Point Towards(Point other, double share) => new(double.Lerp(X, other.X, share), double.Lerp(Y, other.Y, share), double.Lerp(Z, other.Z, share));

        public override string ToString() => $"{XmlFile.Text(X)},{XmlFile.Text(Y)}{(Z == 0 ? "" : "," + XmlFile.Text(Z))}";
    }
}
