using System.Diagnostics;

[assembly: AssemblyFixture(typeof(MergeTraci.Traci.Tests.Town))]

namespace MergeTraci.Traci.Tests;

/// <summary>A small scenario with something of every domain in it. Its network is built once, by the first test that asks.</summary>
public sealed class Town : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Lazy<string> _network;

    public Town() => _network = new(() =>
    {
        using var netconvert = Process.Start(Needs.Program("netconvert"),
        [
            "-n", Source("town.nod.xml"), "-e", Source("town.edg.xml"), "-o", _folder["town.net.xml"],
            "--xml-validation", "never", "--no-turnarounds", "--walkingareas", "--no-warnings", "--offset.disable-normalization",
        ]);
        netconvert.WaitForExit();
        Assert.Equal(0, netconvert.ExitCode);
        return _folder["town.net.xml"];
    });

    /// <summary>For saved states: SUMO 1.15 crashes when it loads one in the populated town.</summary>
    public string[] StreetsAlone => ["-n", _network.Value, "--xml-validation", "never", "--no-step-log"];

    public string[] Arguments =>
    [
        .. StreetsAlone, "-r", Source("town.rou.xml"), "-a", Source("town.add.xml"),
        "--device.taxi.dispatch-algorithm", "traci", "--collision.action", "warn",
    ];

    public void Dispose() => _folder.Dispose();

    internal LiveSumo Start(params string[] more) => new(Needs.Sumo(), [.. Arguments, .. more]);

    internal LiveSumo StartGui(VirtualScreen screen) =>
        new(Needs.Program("sumo-gui"), [.. Arguments, "--start", "--quit-on-end", "--window-size", "640,480"], screen.Display);

    internal LiveSumo StartEmpty(params string[] more) => new(Needs.Sumo(), [.. StreetsAlone, .. more]);

    private static string Source(string name) => Repository.PathOf($"tests/MergeTraci.Traci.Tests/Town/{name}");
}
