using System.Globalization;

namespace MergeTraci.Studies;

/// <summary>A number as people write it, read once with a decimal point and once with a decimal comma. "1,500" has both readings.</summary>
internal sealed record NumberText(double? WithPoint, double? WithComma, bool IsPercent)
{
    private const string NeutralSeparators = " '\u00A0\u2009\u202F\u2019";

    /// <summary>The one or two things that it may mean.</summary>
    public IEnumerable<double> Values => new[] { WithPoint, WithComma }.OfType<double>().Distinct();

    /// <summary>Null if it is no number in either way.</summary>
    public static NumberText? Read(string text)
    {
        var digits = text.Trim().Replace('\u2212', '-');
        var isPercent = digits.EndsWith('%');
        digits = isPercent ? digits[..^1].TrimEnd() : digits;
        var number = new NumberText(Read(digits, '.', ','), Read(digits, ',', '.'), isPercent);
        return number.WithPoint is null && number.WithComma is null ? null : number;
    }

    /// <summary>Divides in decimal, so that 70.1% is the very number that 0.701 is.</summary>
    public static double FromPercent(double percent) => Math.Abs(percent) < 1e9
        ? double.Parse(((decimal)percent / 100).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : percent / 100;

    private static double? Read(string text, char decimalMark, char thousandsMark)
    {
        var mark = text.IndexOf(decimalMark, StringComparison.Ordinal);
        var groups = (mark < 0 ? text : text[..mark]).Split([thousandsMark, .. NeutralSeparators]);
        var first = groups[0].TrimStart('-', '+');
        if (groups.Length > 1 && (first.Length is 0 or > 3 || first[0] == '0' || groups.Skip(1).Any(group => group.Length != 3) || !groups.Skip(1).Append(first).All(group => group.All(char.IsAsciiDigit))))
        {
            return null;
        }

        var plain = string.Concat(groups) + (mark < 0 ? "" : "." + text[(mark + 1)..]);
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
    }
}
