namespace MergeTraci.Bridge;

/// <summary>What is left where the user's own functions both observe and act.</summary>
internal sealed class EmptyTask : ILearningTask
{
    public static TaskShape OneShape { get; } = new(Slots: 0, ObservationNames: [], ActionNames: [], ActionLow: []);

    public TaskShape Shape => OneShape;

    public ReadOnlySpan<int> Ids => [];

    public void Watch(Snapshot snapshot)
    {
    }

    public void Observe(Snapshot snapshot, Span<float> observation)
    {
    }

    public void Decide(ReadOnlySpan<float> action)
    {
    }

    public void Apply(Snapshot snapshot, Commands commands)
    {
    }
}
