namespace MergeTraci.Control;

/// <summary>The series that several controllers log.</summary>
internal static class SeriesNames
{
    public const string Rate = "Metering rate (veh/h)";
    public const string Occupancy = "Occupancy (%)";
    public const string Queue = "Ramp queue (vehicles)";
}
