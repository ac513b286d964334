namespace MergeTraci.Tests;

/// <summary>What a folder of results holds.</summary>
internal static class Folders
{
    /// <summary>Each file's path within the folder and a hash of its bytes, but for those whose path starts with one of <paramref name="except"/>.</summary>
    public static string[] Contents(string folder, params string[] except) =>
    [
        .. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path))
            .Where(name => !except.Any(start => name.StartsWith(start, StringComparison.Ordinal)))
            .Select(name => $"{name} {Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(Path.Combine(folder, name))))}")
            .Order(StringComparer.Ordinal),
    ];
}
