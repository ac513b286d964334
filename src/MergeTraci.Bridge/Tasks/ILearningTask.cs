namespace MergeTraci.Bridge;

/// <summary>What an agent sees and does in one run. It has only what a controller has, so a policy behaves alike in training and as a controller.</summary>
internal interface ILearningTask
{
    TaskShape Shape { get; }

    /// <summary>The vehicle in each slot at the last observation, or -1.</summary>
    ReadOnlySpan<int> Ids { get; }

    /// <summary>At every step, first.</summary>
    void Watch(Snapshot snapshot);

    /// <summary>At each decision. Every number is from -1 to 1.</summary>
    void Observe(Snapshot snapshot, Span<float> observation);

    /// <summary>Takes the action for the last observation, and clips it to its bounds. Before the first, there is no control.</summary>
    void Decide(ReadOnlySpan<float> action);

    /// <summary>At every step, last.</summary>
    void Apply(Snapshot snapshot, Commands commands);
}

/// <summary>A task's observation and action. They have a row for each slot or, without slots, are one row.</summary>
internal sealed record TaskShape(int Slots, string[] ObservationNames, string[] ActionNames, float[] ActionLow)
{
    /// <summary>The length of <see cref="ILearningTask.Ids"/>.</summary>
    public int IdCount { get; init; } = Slots;

    public int ObservationSize => Math.Max(Slots, 1) * ObservationNames.Length;

    public int ActionSize => Math.Max(Slots, 1) * ActionNames.Length;
}
