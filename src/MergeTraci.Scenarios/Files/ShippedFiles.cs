using System.Reflection;
using System.Text.Json;

namespace MergeTraci.Studies;

/// <summary>The JSON files of a folder under configs/, which travel inside an assembly.</summary>
internal sealed class ShippedFiles(Assembly assembly, string prefix)
{
    public const string DefaultScenario = "shanghai";

    public static ShippedFiles Scenarios { get; } = new(typeof(Scenario).Assembly, "configs/");

    public IReadOnlyList<string> Names { get; } =
    [
        .. assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => name[prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    public string? Find(string name) => Names.FirstOrDefault(shipped => shipped.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    public JsonElement Read(string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(prefix + name)!);
        return JsonFile.Parse(reader.ReadToEnd(), name);
    }
}
