namespace MergeTraci.Core.Tests;

internal sealed class LambdaController(Action<Snapshot, Commands> control) : IMergeController
{
    public void Start(ControlContext context)
    {
    }

    public void Control(Snapshot snapshot, Commands commands) => control?.Invoke(snapshot, commands);
}
