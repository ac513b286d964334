namespace MergeTraci.Sumo;

/// <summary>An edge of a generated road and the junction at its end, with the site's lanes that they carry.</summary>
internal sealed record Stretch(string Id, string From, string To, double Start, double End, int OuterLane, int InnerLane)
{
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
}
