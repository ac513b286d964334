using System.Diagnostics;

namespace MergeTraci.Traci.Tests;

/// <summary>An X server without a monitor, for sumo-gui. It ends with the test.</summary>
internal sealed class VirtualScreen : IDisposable
{
    private readonly Process _server;

    public VirtualScreen()
    {
        // It takes a free display, and prints that number once it is ready.
        string[] arguments = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "800x600x24"];
        _server = Process.Start(new ProcessStartInfo(Needs.Program("Xvfb"), arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        _server.BeginErrorReadLine();
        Display = ":" + _server.StandardOutput.ReadLine();
    }

    public string Display { get; }

    public void Dispose()
    {
        _server.Kill();
        _server.WaitForExit();
        _server.Dispose();
    }
}
