namespace MergeTraci.Sumo;

/// <summary>An edge of a generated road and the junction at its end, with the site's lanes that they carry.</summary>
internal sealed record Stretch(string Id, string From, string To, double Start, double End, int OuterLane, int InnerLane)
{
    private const double PieceMetres = 250;

    /// <summary>The id of the edge of which it is a piece.</summary>
    public string Whole { get; } = Id;

    /// <summary>How many of its last metres lie inside the junction. 0 where junctions have no internal lanes.</summary>
    public double JunctionMetres { get; init; }

    /// <summary>Where SUMO's edge ends, and the junction starts.</summary>
    public double EdgeEnd => End - JunctionMetres;

    public bool IsSingle => OuterLane == InnerLane;

    public bool IsRamp => InnerLane == 0;

    public IEnumerable<int> Lanes => Enumerable.Range(OuterLane, InnerLane - OuterLane + 1);

    public int IndexOf(int lane) => lane - OuterLane;

    /// <summary>
    /// Cuts a one-lane road into pieces, and a wider one if <paramref name="edgeMetres"/> asks for that. The sublane model's work on an edge grows with the square of the vehicles on it, so a queue
    /// on one long edge is several times as slow to simulate. Before a cut, drivers also heed the last vehicle past it, so they brake for a queue a little sooner.
    /// </summary>
    public IEnumerable<Stretch> Cut(double? edgeMetres, double speed, bool isEntry)
    {
        if ((IsSingle ? PieceMetres : edgeMetres) is not { } metres)
        {
            return [this];
        }

        // SUMO refuses to insert an IDM driver at the limit within braking distance of the next edge.
        var first = IsSingle || isEntry ? Math.Max(metres, speed * speed / 2) : metres;
        var cuts = Math.Max(0, (int)((End - Start - first) / metres));
        return Enumerable.Range(0, cuts + 1).Select(piece => this with
        {
            Id = piece == 0 ? Id : $"{Id}.{piece}",
            From = piece == 0 ? From : $"{Id}.{piece}",
            To = piece == cuts ? To : $"{Id}.{piece + 1}",
            Start = piece == 0 ? Start : End - ((cuts - piece + 1) * metres),
            End = End - ((cuts - piece) * metres),
        });
    }
}
