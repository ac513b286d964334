using System.Globalization;
using System.Text.RegularExpressions;

namespace MergeTraci.Studies.Counts;

/// <summary>A workbook's cell as text that means what its format shows, is not rounded, and can be read in one way only.</summary>
internal static partial class CellText
{
    /// <summary>A time without a date lies on the calendar's first day, which is in this year at the latest.</summary>
    private const int LatestOriginYear = 1904;

    private const double LargestPercentage = 1e9;

    private static readonly TimeSpan HalfSecond = TimeSpan.FromMilliseconds(500);

    public static string Of(object? value, string? format) => value switch
    {
        DateTime moment => Of(moment + HalfSecond),
        TimeSpan span => Of(span + HalfSecond),
        double number => Of(number, format ?? ""),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };

    /// <summary>The unit that a format such as 0 "mph" puts behind a number. Null if none.</summary>
    public static string? UnitIn(string? format) =>
        format is not null && Unit().Match(format.Replace("\\", "", StringComparison.Ordinal)) is { Success: true } unit ? unit.Value.Trim() : null;

    private static string Of(DateTime moment) => moment.ToString(moment.Year <= LatestOriginYear ? "HH:mm:ss" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static string Of(TimeSpan span) => FormattableString.Invariant($"{(int)span.TotalHours}:{span:mm\\:ss}");

    private static string Of(double number, string format)
    {
        if (format.Contains('%', StringComparison.Ordinal) && Math.Abs(number) < LargestPercentage)
        {
            // In quotes, the sign is only put behind the number.
            var isScaled = Literal().Replace(format, "").Contains('%', StringComparison.Ordinal);
            return Plain(isScaled ? (double)((decimal)number * 100) : number) + "%";
        }

        // Leading zeros make a time or a station's name of a number: 0715, 07:15.
        return double.IsInteger(number) && number >= 0 && Padded().IsMatch(format) ? number.ToString(format, CultureInfo.InvariantCulture) : Plain(number);
    }

    /// <summary>A fourth decimal shows that the point separates no thousands.</summary>
    private static string Plain(double number)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        return text is [.., '.', _, _, _] ? text + "0" : text;
    }

    [GeneratedRegex("""
        "[^"]*"|[\\_*].
        """)]
    private static partial Regex Literal();

    [GeneratedRegex("""^(?:0{2,}|0+(?:\\:|":"|:)00)$""")]
    private static partial Regex Padded();

    [GeneratedRegex(@"\b(?:mph|kph|vph|km/h|m/s|(?:veh|vehicles|kfz|fz)/[\w /]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();
}
