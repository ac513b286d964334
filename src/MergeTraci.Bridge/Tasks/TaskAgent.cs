namespace MergeTraci.Bridge;

/// <summary>A task, and beside it the user's own functions in Python, if there are any. Their commands come last.</summary>
internal sealed class TaskAgent(ILearningTask task, OwnCommands? own)
{
    public ILearningTask Task => task;

    public OwnCommands? Own => own;

    /// <inheritdoc cref="ILearningTask.Watch"/>
    public void Watch(Snapshot snapshot)
    {
        task.Watch(snapshot);
        own?.Watch(snapshot);
    }

    /// <inheritdoc cref="ILearningTask.Apply"/>
    public void Apply(Snapshot snapshot, Commands commands)
    {
        task.Apply(snapshot, commands);
        own?.Apply(snapshot, commands);
    }
}
