using System.Globalization;
using System.Text.RegularExpressions;
using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Reports;

/// <summary>How wide figures are, and which files they get. Text has the same size in print at every width.</summary>
internal sealed partial record FigureFormat
{
    public const double PixelsPerInch = 120;

    private const double CentimetresPerInch = 2.54;
    private const double MinCentimetres = 6;
    private const double MaxCentimetres = 50;

    /// <summary>Null for the 7 inches of a journal's page.</summary>
    public double? WidthInches { get; init; }

    public bool HasPdf { get; init; }

    public int WidthPixels => (int)Math.Round(Inches * PixelsPerInch);

    public double Inches => WidthInches ?? 7;

    /// <summary>Reads a length such as "8.5cm" or "3,5 in".</summary>
    /// <exception cref="InputException">It has no unit, or no figure can be that wide.</exception>
    public static double InchesOf(string flag, string text)
    {
        // No width reaches the thousands, so a point or a comma is the decimal mark.
        var match = Length().Match(text);
        if (!double.TryParse(match.Groups["number"].Value.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
        {
            throw new InputException($"{flag} needs a number and one of the units mm, cm, in or pt, such as 8.5cm, not {Spelling.Quote(text)}.");
        }

        var inches = match.Groups["unit"].Value.ToUpperInvariant() switch
        {
            "MM" => number / 10 / CentimetresPerInch,
            "CM" => number / CentimetresPerInch,
            "PT" => number / 72.27,
            _ => number,
        };
        return Math.Round(inches * CentimetresPerInch, 6) is >= MinCentimetres and <= MaxCentimetres
            ? inches
            : throw new InputException(FormattableString.Invariant($"{flag} is {Spelling.Quote(text)}. Choose a width from {MinCentimetres} cm to {MaxCentimetres} cm."));
    }

    [GeneratedRegex(@"^\s*(?<number>[0-9.,]+)\s*(?<unit>mm|cm|in|inch|inches|pt)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Length();
}
