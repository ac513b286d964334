using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>SUMO's netconvert, at work on a configuration in a folder.</summary>
internal sealed class Netconvert(SumoInstallation sumo, string folder, string configuration) : IDisposable
{
    private readonly ChildProcess _process = sumo.Start("netconvert", ["-c", configuration], folder, logPath: null);

    /// <summary>Writes NAME.tll.xml, with signals that stay green, and the NAME.netccfg that makes NAME.net.xml of it and of NAME.nod.xml, .edg.xml and .con.xml.</summary>
    /// <param name="folder">Where the files are.</param>
    /// <param name="name">Their stem.</param>
    /// <param name="signals">The ids of the signals, each with one link.</param>
    /// <param name="hasInternalLanes">Whether junctions have lanes.</param>
    /// <param name="checksAllFoes">Without it, a ramp that has no acceleration lane gives way to the inner lanes too.</param>
    public static void WriteSettings(string folder, string name, IEnumerable<string> signals, bool hasInternalLanes, bool checksAllFoes)
    {
        var stem = Path.Combine(folder, name);
        using (var lights = new XmlFile(stem + ".tll.xml", "tlLogics"))
        {
            foreach (var signal in signals)
            {
                lights.Open("tlLogic", ("id", signal), ("type", "static"), ("programID", "0"), ("offset", 0));
                lights.Add("phase", ("duration", 86_400), ("state", "G"));
                lights.Close();
            }
        }

        new SumoOptions
        {
            ["node-files"] = name + ".nod.xml",
            ["edge-files"] = name + ".edg.xml",
            ["connection-files"] = name + ".con.xml",
            ["tllogic-files"] = name + ".tll.xml",
            ["output-file"] = name + ".net.xml",
            ["precision"] = 6,
            ["no-internal-links"] = !hasInternalLanes,
            ["check-lane-foes.all"] = checksAllFoes ? true : null,
            ["no-turnarounds"] = true,
            ["offset.disable-normalization"] = true,
            ["xml-validation"] = "never",
        }.Write(stem + ".netccfg");
    }

    /// <summary>Waits for the network.</summary>
    public void Finish(TimeSpan timeout, CancellationToken cancellation)
    {
        if (!_process.WaitForExit(timeout, cancellation))
        {
            throw new EngineLostException(FormattableString.Invariant(
                $"netconvert did not build the network within {timeout.TotalSeconds} s. On a slow machine, raise Engine.TimeoutSeconds."));
        }

        if (_process.ExitCode != 0)
        {
            throw new RunFailedException($"netconvert could not build the network from {Path.Combine(folder, configuration)}. {_process.Complaint}");
        }
    }

    public void Dispose() => _process.Dispose();
}
