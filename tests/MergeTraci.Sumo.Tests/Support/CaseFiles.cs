using System.Xml.Linq;
using MergeTraci.Core;

namespace MergeTraci.Sumo.Tests;

/// <summary>A copy of a network of tests/Cases, whose configuration a test may add to.</summary>
internal sealed class CaseFiles : IDisposable
{
    private readonly TempFolder _folder = new();

    public CaseFiles(string name)
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("tests/Cases/" + name)))
        {
            File.Copy(file, _folder[Path.GetFileName(file)]);
        }
    }

    /// <summary>The step and the seed of the cases' configurations.</summary>
    public static EngineSetup Setup => EngineDrive.Short(seconds: 600) with { Engine = new EngineOptions { StepSeconds = 0.5, LockUpSeconds = 0 } };

    public string Folder => _folder.Path;

    public string this[string name] => _folder[name];

    /// <summary>Sets options, given as name=value and parted by spaces. One without a value is removed.</summary>
    public CaseFiles With(string options)
    {
        var config = XElement.Load(this["c.sumocfg"]);
        foreach (var option in options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(option => option.Split('=')))
        {
            config.Element(option[0])?.Remove();
            config.Add(option is [var name, var value] ? new XElement(name, new XAttribute("value", value)) : null);
        }

        config.Save(this["c.sumocfg"]);
        return this;
    }

    public OwnNetwork Open(bool ownVehicles = true, params string[] cavTypes) =>
        new(new NetworkOptions { File = this["c.sumocfg"], UseRoutes = ownVehicles, CavTypes = cavTypes }, new SiteOptions());

    /// <summary>What a run would give SUMO, without starting it.</summary>
    public RunInputs Inputs(bool ownVehicles = true, bool controlled = false, EngineSetup setup = null)
    {
        var folder = Directory.CreateDirectory(this["run"]).FullName;
        var inputs = OwnInputs.Write(Open(ownVehicles), setup ?? Setup, controlled, folder, TestContext.Current.CancellationToken);
        inputs.WriteConfig(folder);
        return inputs;
    }

    /// <summary>Runs one of SUMO's programs in the folder.</summary>
    public void Run(string program, string arguments)
    {
        using var process = ChildProcess.Start(Needs.Program(program), [.. arguments.Split(' '), "--xml-validation", "never"], Folder, null);
        process.WaitForExit(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);
        Assert.False(process.ReportedError, process.Complaint);
    }

    public void Dispose() => _folder.Dispose();
}
