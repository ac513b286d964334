using System.Text.RegularExpressions;

namespace MergeTraci.Traci;

public sealed partial class TraciClient
{
    internal static readonly Version OldestRelease = new(1, 15);

    /// <summary>The SUMO release, or null if <see cref="ServerVersion"/> names none.</summary>
    public Version? Release => field ??= ReleasePattern().Match(ServerVersion) is { Success: true } match
        ? Version.Parse(match.Value.Replace('_', '.'))
        : null;

    /// <summary>A server that names no release is left to refuse for itself.</summary>
    internal bool IsOlderThan(Version since) => Release is { } release && release < since;

    internal string Needs(Version since, string command) => $"{command} needs SUMO {since} or later, and this is {ServerVersion}.";

    internal void Require(Version since, string command)
    {
        if (IsOlderThan(since))
        {
            throw new NotSupportedException(Needs(since, command));
        }
    }

    // "SUMO 1.15.0", or "SUMO v1_15_0+0123-abcdef" for a build between releases.
    [GeneratedRegex("[0-9]{1,4}[._][0-9]{1,4}[._][0-9]{1,4}")]
    private static partial Regex ReleasePattern();
}
