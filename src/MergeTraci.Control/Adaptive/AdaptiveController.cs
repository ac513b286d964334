using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>
/// Keeps the merge just below the load at which it would slow down, and helps single vehicles where drivers cannot merge by themselves.
/// It never reads the stated demand. docs/reference/adaptive.md describes its layers.
/// </summary>
internal sealed class AdaptiveController(AdaptiveOptions options) : IMergeController
{
    private Layers? _layers;

    public void Start(ControlContext context) => _layers = new Layers(context, options);

    public void Control(Snapshot snapshot, Commands commands) => _layers!.Control(snapshot, commands);
}
