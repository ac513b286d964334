using System.Xml.Linq;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>A copy of one of the networks in tests/Cases, which a test may change and run on SUMO.</summary>
internal sealed class CaseRun : IDisposable
{
    private readonly TempFolder _temp = new();

    public CaseRun(string name)
    {
        Needs.Sumo();
        foreach (var file in Directory.GetFiles(Repository.PathOf("tests/Cases/" + name)))
        {
            File.Copy(file, _temp[Path.GetFileName(file)]);
        }
    }

    public string Config { get; set; } = "c.sumocfg";

    /// <summary>The trips that SUMO wrote in the last run.</summary>
    public List<XElement> Trips => SumoTrips.Of(_temp["out"]);

    public string this[string name] => _temp[name];

    public CaseRun Replace(string file, string text, string with)
    {
        var before = File.ReadAllText(_temp[file]);
        Assert.Contains(text, before);
        File.WriteAllText(_temp[file], before.Replace(text, with));
        return this;
    }

    public CaseRun WithOption(string name, string value) => Replace(Config, "</configuration>", $"<{name} value='{value}'/></configuration>");

    public RunSummary Run(params string[] settings) => Run(null, settings);

    /// <summary>Without control or a warm-up, unless the arguments say otherwise.</summary>
    public RunSummary Run(Action<Snapshot, Commands> control, params string[] settings)
    {
        string[] all = ["engine=sumo", "controller=none", "Measure.WarmUpSeconds=0", .. settings];
        var scenario = ScenarioDraft.Load(_temp[Config]).With(all.Select(Setting.Parse)).Build();
        return Runner.Run(scenario, control is null ? null : new Scripted(control), _temp["out"], TestContext.Current.CancellationToken);
    }

    public void AssertTripsAreThoseOfPlainSumo() => SumoTrips.AssertPlain(_temp[Config], _temp["out"]);

    public void Dispose() => _temp.Dispose();

    public sealed class Scripted(Action<Snapshot, Commands> control) : IMergeController
    {
        public void Start(ControlContext context)
        {
        }

        public void Control(Snapshot snapshot, Commands commands) => control(snapshot, commands);
    }
}
