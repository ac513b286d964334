namespace MergeTraci.Core;

/// <summary>Runs an instance of a merge controller at each merge, without coordination. A merge for which it has no plan is left alone.</summary>
public sealed class AtEachMerge : ICorridorController, IDisposable
{
    private readonly List<(int Merge, IMergeController Controller)> _running = [];
    private readonly List<IMergeController> _made = [];
    private Func<IMergeController>? _create;

    /// <param name="create">Makes a new instance. Those that are disposable are disposed with this object.</param>
    public AtEachMerge(Func<IMergeController> create) => _create = create ?? throw new ArgumentNullException(nameof(create));

    /// <inheritdoc/>
    public void Start(CorridorContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var create = _create ?? throw new InvalidOperationException("A controller serves one run. Make a new one.");
        _create = null;
        for (var merge = 0; merge < context.Merges.Count; merge++)
        {
            var controller = create();
            if (_made.Exists(other => ReferenceEquals(other, controller)))
            {
                throw new InputException("Each merge needs a controller of its own. Give AtEachMerge a function that makes a new one at each call.");
            }

            _made.Add(controller);
            TryStart(controller, merge, context);
        }
    }

    /// <inheritdoc/>
    public void Control(CorridorSnapshot road, CorridorCommands commands)
    {
        foreach (var (merge, controller) in _running)
        {
            controller.Control(road.Merges[merge], commands.Merges[merge]);
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        foreach (var controller in _made.OfType<IDisposable>())
        {
            controller.Dispose();
        }

        _made.Clear();
    }

    private void TryStart(IMergeController controller, int merge, CorridorContext context)
    {
        try
        {
            controller.Start(context.Merges[merge]);
            _running.Add((merge, controller));
        }
        catch (InfeasibleException refusal) when (context.Merges.Count > 1)
        {
            context.LeaveAlone(merge, refusal.Message);
        }
    }
}

/// <summary>One given instance of a merge controller, which can serve only one merge.</summary>
internal sealed class AtOneMerge(IMergeController controller) : ICorridorController
{
    public void Start(CorridorContext context) => controller.Start(context.Merges is [var only]
        ? only
        : throw new InputException(FormattableString.Invariant(
            $"This scenario has {context.Merges.Count} merges, and one {controller.GetType().Name} serves one. Give Runner.RunCorridor a new AtEachMerge(() => ...).")));

    public void Control(CorridorSnapshot road, CorridorCommands commands) => controller.Control(road.Merges[0], commands.Merges[0]);
}
