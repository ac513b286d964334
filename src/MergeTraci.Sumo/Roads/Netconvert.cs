using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>SUMO's netconvert, at work on a configuration in a folder.</summary>
internal sealed class Netconvert(SumoInstallation sumo, string folder, string configuration) : IDisposable
{
    private readonly ChildProcess _process = sumo.Start("netconvert", ["-c", configuration], folder, logPath: null);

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
