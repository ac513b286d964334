namespace MergeTraci.Core;

/// <summary>A ring of reused buffers, in which what is written now is read some steps later. Until then, the reader gets buffers that were never written.</summary>
internal sealed class DelayLine<T>(double seconds, double stepSeconds, Func<T> create)
{
    private readonly T[] _slots = [.. Enumerable.Range(0, (int)Math.Ceiling((seconds / stepSeconds) - 1e-6) + 1).Select(_ => create())];
    private int _newest;

    /// <summary>The delay, rounded up to whole steps.</summary>
    public double Seconds => (_slots.Length - 1) * stepSeconds;

    /// <summary>The buffer that is due at this step. Without a delay it is the newest.</summary>
    public T Due => _slots[(_newest + 1) % _slots.Length];

    /// <summary>Moves on by a step, and gives the buffer to write.</summary>
    public T Advance() => _slots[_newest = (_newest + 1) % _slots.Length];
}
