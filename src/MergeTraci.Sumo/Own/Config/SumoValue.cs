using System.Globalization;

namespace MergeTraci.Sumo;

/// <summary>Compares the values of SUMO's options by what they mean.</summary>
internal static class SumoValue
{
    /// <summary>Null is the same as nothing.</summary>
    public static bool AreSame(string? text, object? value) =>
        text is not null && value is not null && Meaning(text).Equals(Meaning(Convert.ToString(value, CultureInfo.InvariantCulture)!));

    private static object Meaning(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "t" or "x" => 1.0,
        "false" or "no" or "off" or "f" or "-" => 0.0,
        _ => SumoTime.Parse(SumoTime.WithPoint(text)) ?? (object)text,
    };
}
