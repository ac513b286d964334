namespace MergeTraci.Core;

/// <summary>A vehicle that the controller sees for the first time.</summary>
/// <param name="Id">Its id, by which <see cref="Snapshot.TryFind"/> gives the rest.</param>
/// <param name="Origin">The road that it came by.</param>
/// <param name="IsCav">Whether it can be commanded.</param>
public readonly record struct Newcomer(int Id, Road Origin, bool IsCav);
