namespace MergeTraci.Control.Basics;

/// <summary>Conversions between the units of options and the SI units used inside.</summary>
internal static class Units
{
    public const double SecondsPerHour = 3600;

    public static double FromKmh(double kmh) => kmh / 3.6;

    public static double ToKmh(double metresPerSecond) => metresPerSecond * 3.6;
}
