using System.Text;
using System.Text.RegularExpressions;

namespace MergeTraci.Reports;

/// <summary>Turns any text into LaTeX that pdflatex prints as that text. A character that it lacks becomes its code, as in figures.</summary>
internal static partial class LatexText
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    /// <summary>Latin letters that LaTeX's default font encoding does not have.</summary>
    private const string MissingLetters = "ÐðÞþĄąĘęĐđĦħĮįĸĿŀŉŊŋŦŧŲųſ";

    private static readonly string[] GreekNames =
    [
        "alpha", "beta", "gamma", "delta", "varepsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi", "pi", "rho", "sigma",
        "tau", "upsilon", "varphi", "chi", "psi", "omega", "Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega",
    ];

    public static string Of(string text) =>
        Minus().Replace(string.Concat(text.EnumerateRunes().Select(Of)), "$$-$$").Replace("--", "-{}-", StringComparison.Ordinal);

    private static string Of(Rune letter) => letter.Value switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => @"\" + letter,

        // At the start of a row, these would be read as part of the line break before it.
        '[' or ']' or '*' => "{" + letter + "}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '`' => @"\textasciigrave{}",
        '"' => "\\texttt{\"}",
        '<' or '>' or '|' => $"${letter}$",
        '±' => @"$\pm$",
        '×' => @"$\times$",
        '÷' => @"$\div$",
        '·' => @"$\cdot$",
        '≤' => @"$\le$",
        '≥' => @"$\ge$",
        '≈' => @"$\approx$",
        '−' => "$-$",
        '²' => "$^2$",
        '³' => "$^3$",
        'µ' => @"$\mu$",
        '°' => @"$^\circ$",
        '–' => @"\textendash{}",
        '—' => @"\textemdash{}",
        '…' => @"\dots{}",
        '‘' or '’' => "'",
        _ when Rune.IsControl(letter) || Rune.IsWhiteSpace(letter) => " ",
        < 0x7F => letter.ToString(),
        >= 0xC0 and < 0x180 when !MissingLetters.Contains(letter.ToString(), StringComparison.Ordinal) => letter.ToString(),
        _ when GreekLetters.IndexOf(letter.ToString(), StringComparison.Ordinal) is >= 0 and var index => $@"$\{GreekNames[index]}$",
        _ => FormattableString.Invariant($@"\textbackslash{{}}u{letter.Value:X4}"),
    };

    /// <summary>The sign of a negative number.</summary>
    [GeneratedRegex(@"(?<=^|[ (])-(?=[0-9])")]
    private static partial Regex Minus();
}
