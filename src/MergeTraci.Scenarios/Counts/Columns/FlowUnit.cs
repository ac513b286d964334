using System.Globalization;
using System.Text.RegularExpressions;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>The time in which a flow's vehicles were counted.</summary>
/// <param name="Seconds">Null for the row's own interval.</param>
/// <param name="Source">What says so, for a note. Null where it is assumed.</param>
internal sealed partial record FlowUnit(double? Seconds, string? Source)
{
    public const string Option = "Demand.Counts.Unit";

    private const string Span = @"(?:(?<number>[1-9][0-9]{0,4}) )?(?:(?<minutes>min|mins|minutes?|minuten)|(?<hours>h|hr|hrs|hours?|u|uur|std)|(?<days>day|d)|s|secs?|seconds?)\b";

    public static FlowUnit Assumed { get; } = new(Units.SecondsPerHour, null);

    public bool IsHourly => Seconds == Units.SecondsPerHour;

    /// <exception cref="InputException">It is no unit.</exception>
    public static FlowUnit OfOption(string text) => (Stated(Column.Words(text), Option) ?? Hinted(Column.Words(text))) is { } unit
        ? unit with { Source = Option }
        : throw new InputException($"{Option} cannot be {Spelling.Quote(text)}. Write veh/h, veh/interval, or a unit such as veh/5min.");

    /// <summary>The unit in the words of a header, if any.</summary>
    public static FlowUnit? Stated(string words, string source) => Hourly().IsMatch(words) ? new(Units.SecondsPerHour, source)
        : PerSpan().Match(words) is { Success: true } span ? new(SecondsOf(span), source)
        : PerInterval().IsMatch(words) ? new(null, source)
        : null;

    /// <summary>A "count" or a "volume" is mostly that of its interval.</summary>
    public static FlowUnit? Hinted(string words) => Counted().IsMatch(words) ? new(null, null) : null;

    /// <summary>In a title, a span of time is a unit only beside a word for vehicles.</summary>
    public static FlowUnit? OfTitle(string words) => InTitle().Matches(words)
        .Select(phrase => Stated(phrase.Value, "the title"))
        .OrderByDescending(unit => unit?.IsHourly)
        .FirstOrDefault();

    /// <summary>Whether the words say that a flow is one lane's, or that of all lanes. Null if neither.</summary>
    public static bool? SaysPerLane(string words, bool isTitle) => PerLane().IsMatch(words) ? true
        : AllLanes().IsMatch(words) || (!isTitle && Total().IsMatch(words)) ? false
        : null;

    public double ToHourly(double flow, double intervalSeconds) => IsHourly ? flow : flow * Units.SecondsPerHour / (Seconds ?? intervalSeconds);

    public override string ToString() => IsHourly ? "veh/h" : Seconds is { } seconds ? $"vehicles per {TimeText.Span(seconds)}" : "vehicles per interval";

    private static double SecondsOf(Match span) => (span.Groups["number"].Success ? double.Parse(span.Groups["number"].Value, CultureInfo.InvariantCulture) : 1)
        * (span.Groups["minutes"].Success ? 60 : span.Groups["hours"].Success ? Units.SecondsPerHour : span.Groups["days"].Success ? TimeText.Day : 1);

    [GeneratedRegex(@"(?:vph|vehh|vehperh)|\b(?:hourly|(?:per|veh|vehicles|pcu) (?:h|hr|hour))\b")]
    private static partial Regex Hourly();

    [GeneratedRegex(@"\b(?:(?:per|je|pro) |(?=[1-9][0-9]* min))" + Span)]
    private static partial Regex PerSpan();

    [GeneratedRegex(@"\b(?:per (?:interval|period|row)|(?:veh|vehicles|counts?|volumes?) interval|interval (?:counts?|volumes?|totals?))\b")]
    private static partial Regex PerInterval();

    [GeneratedRegex(@"\b(?:counts?|volumes?|vol|vehicles|veh|anzahl|interval)\b")]
    private static partial Regex Counted();

    [GeneratedRegex(@"\b(?:vph|vphpl|hourly (?:rates?|flows?)|[0-9]+ min\w* (?:\w+ )?(?:counts?|volumes?|totals)|vehicles in [0-9]+ min\w*"
        + @"|(?:veh|vehicles|cars|counts?|flows?|volumes?|pcu|kfz|fz|fahrzeuge|mvt) (?:per lane )?(?:per|je|pro) (?:interval|" + Span + "))")]
    private static partial Regex InTitle();

    [GeneratedRegex(@"\b(?:vphpl|(?:per|each) (?:lane|ln)|(?:average|mean) (?:of|over|across) all lanes)\b")]
    private static partial Regex PerLane();

    [GeneratedRegex(@"\b(?:(?:all|both) (?:[0-9] )?lanes|(?:total|sum|summed) (?:of|over|across) (?:the )?(?:\w+ )?lanes)\b")]
    private static partial Regex AllLanes();

    [GeneratedRegex(@"\b(?:total|sum|carriageway|cross section)\b")]
    private static partial Regex Total();
}
