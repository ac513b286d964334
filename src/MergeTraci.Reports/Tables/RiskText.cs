namespace MergeTraci.Reports;

/// <summary>The words for the risk measures, the same in every table.</summary>
internal static class RiskText
{
    public const string Unit = "vehicle-seconds an hour";
}
