using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>
/// Tells one state of MergeTraci's code from another: its version, and a hash of the sources of this assembly and of those that it uses.
/// The build lists their hashes in each assembly, so the same sources give the same stamp in any folder and on any machine.
/// </summary>
internal sealed record CodeStamp(string Version, string? Sources)
{
    private const string Resource = "source-hashes.txt";

    public static CodeStamp Current { get; } = new(Product.Version, HashOfSources());

    /// <summary>The release that stored runs under its version alone.</summary>
    public static CodeStamp Unstamped { get; } = new("1.0.0", null);

    public static CodeStamp Parse(string text) => text.Split('+', 2) is [var version, var sources] ? new(version, sources) : new(text, null);

    /// <summary>The assemblies whose code can affect a stored run.</summary>
    public static IReadOnlyCollection<Assembly> Assemblies()
    {
        List<Assembly> found = [typeof(CodeStamp).Assembly];
        for (var i = 0; i < found.Count; i++)
        {
            var used = found[i].GetReferencedAssemblies().Where(name => name.Name!.StartsWith("MergeTraci.", StringComparison.Ordinal));
            found.AddRange([.. used.Select(Assembly.Load).Except(found)]);
        }

        return found;
    }

    /// <summary>A line for each source file, with its name and its hash.</summary>
    public static string[] SourcesOf(Assembly assembly)
    {
        using var list = new StreamReader(assembly.GetManifestResourceStream(Resource)
            ?? throw new RunFailedException($"{assembly.Location} is not of MergeTraci {Product.Version}. Use all of its packages at one version."));
        return list.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }

    public override string ToString() => Sources is null ? Version : $"{Version}+{Sources}";

    private static string HashOfSources()
    {
        var lines = Assemblies().SelectMany(SourcesOf).Order(StringComparer.Ordinal);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))), 0, 8);
    }
}
