namespace MergeTraci.Studies.Tests;

/// <summary>A run that takes a moment.</summary>
internal static class Brief
{
    public static Scenario Scenario => Scenario.Load("shanghai-outer-lane").With("engine=builtin", "duration=150", "Measure.WarmUpSeconds=0");
}
