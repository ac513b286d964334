using System.Buffers;

namespace MergeTraci.Bridge;

/// <summary>One way of asking Python what to do, and of keeping to its answer until the next.</summary>
internal interface IDecisions
{
    /// <summary>At every step, first.</summary>
    void Watch(Snapshot snapshot);

    /// <summary>At each decision.</summary>
    void Ask(Snapshot snapshot, ArrayBufferWriter<byte> question);

    /// <summary>At each decision.</summary>
    void Take(ReadOnlySpan<byte> answer);

    /// <summary>At every step, last.</summary>
    void Apply(Snapshot snapshot, Commands commands);
}
