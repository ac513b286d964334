namespace MergeTraci.Core;

/// <summary>What a corridor controller knows before the first vehicle comes.</summary>
public sealed class CorridorContext
{
    private readonly string?[] _reasonsLeftAlone;

    internal CorridorContext(ControlContext[] merges, IReadOnlyList<MergePlace> places, ControlContext whole)
    {
        Merges = merges;
        Places = places;
        Whole = whole;
        _reasonsLeftAlone = new string?[merges.Length];
    }

    /// <summary>Where the merges lie: mainline by mainline, and on each from upstream to downstream.</summary>
    public IReadOnlyList<MergePlace> Places { get; }

    /// <summary>What is known at each merge, in the same order. Its notes, warnings and measures go into that merge's part of the summary.</summary>
    public IReadOnlyList<ControlContext> Merges { get; }

    /// <inheritdoc cref="ControlContext.StepSeconds"/>
    public double StepSeconds => Whole.StepSeconds;

    /// <inheritdoc cref="ControlContext.Parameters"/>
    public ControllerParameters Parameters => Whole.Parameters;

    /// <summary>Takes what is said of the whole run. With a single merge, it is that merge's.</summary>
    internal ControlContext Whole { get; }

    /// <summary>The index of the next merge upstream on the same mainline, or null if there is none.</summary>
    public int? UpstreamOf(int merge) => merge > 0 && Places[merge - 1].Mainline == Places[merge].Mainline ? merge - 1 : null;

    /// <summary>Says in <see cref="ICorridorController.Start"/> that a merge gets no control, and why. The summary names it, and its signal keeps its own program.</summary>
    /// <exception cref="InfeasibleException">No merge is left to control.</exception>
    public void LeaveAlone(int merge, string reason)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(reason);
        _reasonsLeftAlone[merge] = reason;
        if (Array.TrueForAll(_reasonsLeftAlone, each => each is not null))
        {
            throw new InfeasibleException(Merges.Count == 1 ? reason : $"The controller fits none of the merges. At merge {Places[0].Id}: {_reasonsLeftAlone[0]}");
        }
    }

    /// <inheritdoc cref="ControlContext.Note"/>
    public void Note(string sentence) => Whole.Note(sentence);

    /// <inheritdoc cref="ControlContext.Warn"/>
    public void Warn(string sentence) => Whole.Warn(sentence);

    /// <inheritdoc cref="ControlContext.Report"/>
    public void Report(string name, double value) => Whole.Report(name, value);

    /// <inheritdoc cref="ControlContext.DependsOn"/>
    public void DependsOn(string path) => Whole.DependsOn(path);

    /// <summary>Null for a merge that is controlled.</summary>
    internal string? WhyLeftAlone(int merge) => _reasonsLeftAlone[merge];
}
