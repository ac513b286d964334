using System.Text.RegularExpressions;

namespace MergeTraci.Sumo;

/// <summary>What SUMO says of itself when it is asked with --version.</summary>
/// <param name="Version">Such as "1.15.0", or "UNKNOWN" for a build from a source archive.</param>
/// <param name="KeepsAssertions">Whether it may end on a failed assertion, as Debian's and Ubuntu's packages do.</param>
internal sealed partial record SumoBuild(string Version, bool KeepsAssertions)
{
    /// <summary>Null where the version has no number. TraCI then checks on connecting that it is new enough.</summary>
    public Version? Release => System.Version.TryParse(string.Join('.', Version.Split('.', '_').Take(2)), out var release) ? release : null;

    /// <summary>Null if the text names no version.</summary>
    public static SumoBuild? Parse(string text) =>
        VersionLine().Match(text) is { Success: true } match ? new SumoBuild(match.Groups[1].Value, !ReleaseBuild().IsMatch(text)) : null;

    [GeneratedRegex(@"SUMO\b.*?\bv?(\d+[._]\d+[._]\d+\S*|UNKNOWN)")]
    private static partial Regex VersionLine();

    [GeneratedRegex(@"Build features:.*\b(Release|RelWithDebInfo|MinSizeRel)\b")]
    private static partial Regex ReleaseBuild();
}
