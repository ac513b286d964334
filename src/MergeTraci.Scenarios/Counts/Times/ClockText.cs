using System.Globalization;
using System.Text.RegularExpressions;

namespace MergeTraci.Studies.Counts;

/// <summary>A written time: a clock time, perhaps after a date and before a zone.</summary>
/// <param name="Date">Unread, or empty.</param>
/// <param name="Seconds">Since midnight.</param>
/// <param name="ZoneSeconds">How far the clock is ahead of UTC, if that is written.</param>
internal readonly partial record struct ClockText(string Date, double Seconds, double? ZoneSeconds = null)
{
    private const double HalfDay = TimeText.Day / 2;
    private const string WithColon = @".{0,43}[0-9]:[0-9]{2}(?:\s?[AP]\.?M\.?)?";
    private const string WithoutColon = @"[0-9]{1,2}\.?[0-9]{2}";
    private const string Dash = @"\s{0,3}(?:[-\u0096\u2013\u2014~]|to|bis)\s{0,3}";

    /// <summary>Null if it is no time.</summary>
    public static ClockText? Read(string text)
    {
        if (Moment().Match(text) is not { Success: true } match)
        {
            // A spreadsheet leaves out the time at midnight.
            return text.Length <= 40 && text.Count(char.IsAsciiDigit) > 2 && NumberText.Read(text) is null ? new(text, 0) : null;
        }

        double Part(string name) => match.Groups[name].Success ? double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        var half = match.Groups["half"].Value.ToUpperInvariant();
        var hours = half.Length == 0 ? Part("h") : (Part("h") % 12) + (half == "P" ? 12 : 0);
        var zone = (match.Groups["sign"].Value == "-" ? -60 : 60) * ((Part("zh") * 60) + Part("zm"));
        return new(match.Groups["date"].Value, (((hours * 60) + Part("m")) * 60) + Part("s"), match.Groups["sign"].Success || match.Groups["utc"].Success ? zone : null);
    }

    /// <summary>The start and the length of an interval such as "07:00-07:15" or "0700-0715". Null if it is none.</summary>
    public static (ClockText Start, double Seconds)? ReadInterval(string text)
    {
        if (Interval().Match(text) is not { Success: true } match || Part("start") is not { } start || Part("end") is not { } end)
        {
            return null;
        }

        // In "11:45-12:00 PM", only the end says which half of the day it is.
        var sharesHalf = char.IsAsciiDigit(match.Groups["start"].Value[^1]) && text.TrimEnd('.').EndsWith("M", StringComparison.OrdinalIgnoreCase);
        var seconds = TimeText.OfDay(end.Seconds - start.Seconds) % (sharesHalf ? HalfDay : TimeText.Day);
        return (sharesHalf ? start with { Seconds = TimeText.OfDay(end.Seconds - seconds) } : start, seconds == 0 ? TimeText.Day : seconds);

        ClockText? Part(string name) => match.Groups[name].Value is var part && part.Contains(':', StringComparison.Ordinal) ? Read(part) : ReadDigits(part);
    }

    /// <summary>From "0715", "715" or "07.15". Null if it is not such a time.</summary>
    public static ClockText? ReadDigits(string text) =>
        Digits().IsMatch(text) && int.Parse(text.Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture) is <= 2400 and var number && number % 100 < 60
            ? new("", ((number / 100 * 60) + (number % 100)) * 60)
            : null;

    [GeneratedRegex(@"^(?:(?<date>.{6,40}?)(?:T|_|,?\s{1,3}))??(?<h>[0-9]{1,3})(?::(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9](?:[.,][0-9]{1,9})?))?|(?=\s?[AP]\.?M))\s?(?:(?<half>[AP])\.?M\.?|Uhr)?\s?(?<utc>Z|UTC|GMT)?(?:(?<sign>[+-])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Moment();

    [GeneratedRegex($"^(?:(?<start>{WithColon}){Dash}(?<end>{WithColon})|(?<start>{WithoutColon}){Dash}(?<end>{WithoutColon}))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Interval();

    [GeneratedRegex(@"^(?:[0-9]{1,4}|[0-9]{1,2}\.[0-9]{2})$")]
    private static partial Regex Digits();
}
