using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace MergeTraci.Traci.Tests;

/// <summary>A SUMO process that waits for clients on a free port, and ends with the test.</summary>
internal sealed class LiveSumo : IDisposable
{
    private readonly Task<string> _errors;

    public LiveSumo(string program, string[] arguments, string display = null)
    {
        Port = FreePort();
        Process = Process.Start(new ProcessStartInfo(program, [.. arguments, "--remote-port", Port.ToString(CultureInfo.InvariantCulture)])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DISPLAY"] = display },
        });
        Process.BeginOutputReadLine();
        _errors = Process.StandardError.ReadToEndAsync();
    }

    public static TraciOptions Patient { get; } = new() { WaitForServer = TimeSpan.FromSeconds(30), Timeout = TimeSpan.FromSeconds(60) };

    public int Port { get; }

    public Process Process { get; }

    public static int FreePort()
    {
        // It must not listen: a process that another test starts holds a copy for a moment, which would take our connection.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.LocalEndPoint).Port;
    }

    public TraciClient Connect(int? order = null) => TraciClient.Connect("127.0.0.1", Port, Patient with { Order = order });

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        TestContext.Current.TestOutputHelper?.WriteLine(_errors.Result);
        Process.Dispose();
    }
}
