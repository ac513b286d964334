using System.Security.Cryptography;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class OtherCodeTests : IDisposable
{
    private static readonly Study One = StudyFileTests.Read("""{ "Set": { "duration": 5, "controller": "none" }, "Seeds": 1 }""");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_stamp_covers_every_source_file_that_a_run_uses()
    {
        var assemblies = CodeStamp.Assemblies();
        Assert.Superset(
            new HashSet<string> { "MergeTraci.Traci", "MergeTraci.Core", "MergeTraci.Control", "MergeTraci.Sumo", "MergeTraci.Builtin", typeof(Runner).Assembly.GetName().Name },
            assemblies.Select(assembly => assembly.GetName().Name).ToHashSet());
        Assert.All(assemblies, assembly => Assert.Superset(
            Directory.GetFiles(Repository.PathOf($"src/{assembly.GetName().Name}"), "*.cs", SearchOption.AllDirectories)
                .Select(path => $"{Path.GetFileName(path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}").ToHashSet(),
            CodeStamp.SourcesOf(assembly).ToHashSet()));
    }

    [Theory]
    [InlineData("1.0.0")]
    [InlineData("1.1.0+0123456789abcdef")]
    public void A_run_of_other_code_is_kept_but_never_used(string stamp)
    {
        var stored = new Sweep(_folder.Path).Run(One)[0].Folder;
        StudyTables.Write(One, new Sweep(_folder.Path));
        var (key, tables) = (RunKey.Of(One[0].Scenario, CodeStamp.Parse(stamp)), File.ReadAllText(_folder["runs.csv"]));
        Directory.CreateDirectory(_folder[$"runs/{key[..2]}"]);
        Directory.Move(stored, _folder[$"runs/{key[..2]}/{key}"]);
        if (stamp != "1.0.0")
        {
            File.WriteAllText(_folder["runs/code/" + stamp], "");
        }

        var warnings = new List<string>();
        var sweep = new Sweep(_folder.Path) { Warn = warnings.Add };
        Assert.Contains("different code", Assert.Throws<RunFailedException>(() => StudyTables.Write(One, sweep)).Message);
        Assert.Equal(tables, File.ReadAllText(_folder["runs.csv"]));
        Assert.Equal([1, 0], [sweep.Execute(One).Executed, sweep.Execute(One).Executed]);
        Assert.Contains($"different code: MergeTraci {stamp},", Assert.Single(warnings));
        Assert.True(File.Exists(_folder[$"runs/{key[..2]}/{key}/summary.json"]));
    }
}
