namespace MergeTraci.Papers;

/// <summary>Repeats one paper's experiments and holds the results against the published ones.</summary>
internal interface IReproduction
{
    /// <summary>Computes the result. It prints and draws nothing: the caller stores the result, and reports are made from that.</summary>
    Findings Run(ReproductionContext context);
}
