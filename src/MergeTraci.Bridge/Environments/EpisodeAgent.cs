using static System.FormattableString;

namespace MergeTraci.Bridge;

/// <summary>A task in one episode: at its only merge, or at each meter of a corridor. Observations and actions then have a row for each meter.</summary>
internal sealed class EpisodeAgent
{
    private readonly int[] _merges;
    private readonly TaskAgent[] _agents;

    /// <exception cref="InputException">The task is for one merge, and the road has several.</exception>
    /// <exception cref="InfeasibleException">The road lacks what the task needs.</exception>
    public EpisodeAgent(TaskOptions options, CorridorContext context)
    {
        if (context.Merges.Count > 1 && !options.HasAgentForEachMeter)
        {
            throw new InputException(Invariant(
                $"The task {options.Name} is for one merge, and this scenario has {context.Merges.Count}. Use corridor-metering, or train on one merge: the policy then runs at each."));
        }

        var agents = new List<(int Merge, TaskAgent Agent)>();
        foreach (var (merge, own) in context.Merges.Index())
        {
            try
            {
                agents.Add((merge, options.Create(own)));
            }
            catch (InfeasibleException refusal)
            {
                context.LeaveAlone(merge, refusal.Message);
            }
        }

        _merges = [.. agents.Select(each => each.Merge)];
        _agents = [.. agents.Select(each => each.Agent)];
        Meters = Array.ConvertAll(_merges, merge => context.Places[merge].Id);
    }

    /// <summary>The ids of the merges at which it acts.</summary>
    public IReadOnlyList<string> Meters { get; }

    /// <summary>The first merge's.</summary>
    public ILearningTask Task => _agents[0].Task;

    /// <summary>Only a task for one merge has any.</summary>
    public OwnCommands? Own => _agents[0].Own;

    /// <inheritdoc cref="ILearningTask.Watch"/>
    public void Watch(CorridorSnapshot road)
    {
        for (var i = 0; i < _agents.Length; i++)
        {
            _agents[i].Watch(road.Merges[_merges[i]]);
        }
    }

    /// <inheritdoc cref="ILearningTask.Observe"/>
    public void Observe(CorridorSnapshot road, Span<float> observation)
    {
        var size = observation.Length / _agents.Length;
        for (var i = 0; i < _agents.Length; i++)
        {
            _agents[i].Task.Observe(road.Merges[_merges[i]], observation.Slice(i * size, size));
        }
    }

    /// <inheritdoc cref="ILearningTask.Decide"/>
    public void Decide(ReadOnlySpan<float> action)
    {
        var size = action.Length / _agents.Length;
        for (var i = 0; i < _agents.Length; i++)
        {
            _agents[i].Task.Decide(action.Slice(i * size, size));
        }
    }

    /// <inheritdoc cref="ILearningTask.Apply"/>
    public void Apply(CorridorSnapshot road, CorridorCommands commands)
    {
        for (var i = 0; i < _agents.Length; i++)
        {
            _agents[i].Apply(road.Merges[_merges[i]], commands.Merges[_merges[i]]);
        }
    }
}
