namespace MergeTraci.Studies.Counts;

/// <summary>The steps between times that are in order.</summary>
internal static class Steps
{
    public static IEnumerable<double> Between(IReadOnlyList<double> times) => times.Zip(times.Skip(1), (time, next) => Math.Round(next - time, 3));

    /// <summary>The commonest, and of those the shortest. NaN where there is no step.</summary>
    public static double Usual(IReadOnlyList<double> times) => times.Count < 2 ? double.NaN : Between(times).CountBy(step => step).MaxBy(step => (step.Value, -step.Key)).Key;

    /// <summary>How many are the usual one.</summary>
    public static int CountUsual(IReadOnlyList<double> times) => times.Count < 2 ? 0 : Between(times).CountBy(step => step).Max(step => step.Value);
}
