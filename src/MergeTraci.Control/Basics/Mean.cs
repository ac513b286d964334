namespace MergeTraci.Control.Basics;

/// <summary>A running mean.</summary>
internal record struct Mean(double Sum, long Count)
{
    /// <summary>Null while it is a mean over nothing.</summary>
    public readonly double? Value => Count > 0 ? Sum / Count : null;

    public void Add(double value) => this = new Mean(Sum + value, Count + 1);
}
