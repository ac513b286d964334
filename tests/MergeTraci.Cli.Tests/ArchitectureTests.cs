using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace MergeTraci.Cli.Tests;

/// <summary>Holds the projects to the table in docs/architecture.md.</summary>
public sealed class ArchitectureTests
{
    private const string Prefix = "MergeTraci.";

    /// <summary>Each project may use these, and what they may use.</summary>
    private static readonly Dictionary<string, string[]> Uses = new()
    {
        ["Traci"] = [],
        ["Core"] = [],
        ["Cellular"] = [],
        ["Control"] = ["Core"],
        ["Sumo"] = ["Core", "Traci"],
        ["Builtin"] = ["Core"],
        ["Scenarios"] = ["Control", "Sumo"],
        ["Runs"] = ["Scenarios", "Builtin"],
        ["Studies"] = ["Runs", "Cellular"],
        ["Reports"] = ["Studies"],
        ["Papers"] = ["Reports"],
        ["Bridge"] = ["Runs"],
        ["Cli"] = ["Papers", "Bridge"],
    };

    public static TheoryData<string> Projects => [.. Names];

    private static IEnumerable<string> Names => Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories).Select(NameOfProject);

    [Theory]
    [MemberData(nameof(Projects))]
    public void Dependencies_point_one_way(string project)
    {
        var file = XDocument.Load(Repository.PathOf($"src/{Prefix}{project}/{Prefix}{project}.csproj"));
        var declared = file.Descendants("ProjectReference").Select(reference => NameOfProject(reference.Attribute("Include").Value));
        Assert.Subset(Below(project), declared.ToHashSet());
        Assert.DoesNotContain(file.Descendants("Compile"), source => source.Attribute("Include")?.Value.Contains("..", StringComparison.Ordinal) == true);
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Internals_are_open_only_to_projects_that_use_them(string project)
    {
        var friends = Assembly.Load(Prefix + project).GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName[Prefix.Length..]);
        Assert.All(friends.Where(Uses.ContainsKey), friend => Assert.Contains(Prefix + project, ReferencesOf(friend)));
    }

    [Fact]
    public void Only_Reports_draws() => Assert.Equal(["Reports"], Names.Where(project => ReferencesOf(project).Any(name => name is "ScottPlot" or "SkiaSharp")));

    [Theory]
    [InlineData("MergeTraci.Studies.Scenario")]
    [InlineData("MergeTraci.Studies.Runner")]
    public void A_program_built_against_the_first_release_finds_its_types(string name) => Assert.True(Type.GetType($"{name}, MergeTraci.Studies")?.IsPublic);

    private static string NameOfProject(string path) => Path.GetFileNameWithoutExtension(path.Replace('\\', '/'))[Prefix.Length..];

    private static HashSet<string> Below(string project) => [.. Uses[project].SelectMany(used => Below(used).Append(used))];

    private static IEnumerable<string> ReferencesOf(string project) => Assembly.Load(Prefix + project).GetReferencedAssemblies().Select(name => name.Name);
}
