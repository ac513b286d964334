using System.Diagnostics;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies.Tests.External;

/// <summary>A controller script in a folder with a space in its name, set up as the manual tells a user to.</summary>
internal sealed class PythonProgram : IDisposable
{
    /// <summary>The interpreter behind "python3", which may be a slow wrapper, or nothing if it cannot load the protocol.</summary>
    private static readonly Lazy<string> WithProtobuf = new(() =>
    {
        const string Probe = "import sys, mergetraci_controller as m; m._replies.write(sys.executable.encode()); m._replies.flush()";
        using var probe = Process.Start(new ProcessStartInfo(Needs.Program("python3"), ["-B", "-c", Probe])
        {
            WorkingDirectory = Repository.PathOf("examples/python"),
            RedirectStandardOutput = true,
        });
        return probe.StandardOutput.ReadToEnd();
    });

    private readonly TempFolder _folder = new();

    /// <param name="control">The body of control(snapshot, commands).</param>
    /// <param name="start">The body of start(context, ready).</param>
    /// <param name="first">What runs before the protocol is set up.</param>
    /// <param name="last">What runs once the run is over.</param>
    public PythonProgram(string control = "pass", string start = "pass", string first = "", string last = "")
    {
        Directory.CreateDirectory(this[""]);
        File.Copy(Repository.PathOf("examples/python/mergetraci_controller.py"), this["mergetraci_controller.py"]);
        File.Copy(Repository.PathOf("src/MergeTraci.Runs/External/controller.proto"), this["controller.proto"]);
        File.WriteAllText(Script, $"""
            import os, subprocess, sys, time
            def remember(pid):
                with open(os.path.join(os.path.dirname(__file__), "pids"), "a") as pids:
                    print(pid, file=pids)
            remember(os.getpid())
            {first}
            from mergetraci_controller import serve, protocol, write, _replies
            class Controller:
                def start(self, context, ready):
                    {start.Replace("\n", "\n        ")}
                def control(self, snapshot, commands):
                    {control.Replace("\n", "\n        ")}
            serve(Controller())
            {last}
            """);
    }

    public static string Interpreter
    {
        get
        {
            Needs.Program("protoc");
            Needs.That(WithProtobuf.Value.Length > 0, "Python's protobuf package is missing");
            return WithProtobuf.Value;
        }
    }

    /// <summary>The command that serves the example with the checkout's package.</summary>
    public static string GapMaker => CommandWords.Join(
    [
        "env", $"PYTHONPATH={Repository.PathOf("src/python")}", WithNumPy(),
        "-B", "-m", "mergetraci", "serve", Repository.PathOf("examples/python/gap_maker.py") + ":GapMaker",
    ]);

    public static Scenario Short { get; } = Scenario.Load("shanghai-outer-lane").With(
        "engine=builtin", "duration=120", "Measure.WarmUpSeconds=0", "Site.UpstreamMetres=1200", "Site.RampMetres=600", "mainline=1500", "cav=0.6");

    public string Script => this["my controller.py"];

    public Scenario Scenario => Short.With("controller=external", $"command={CommandWords.Join([Interpreter, Script])}");

    /// <summary>The script's processes, and those that it remembered, which are still alive.</summary>
    public IEnumerable<string> Survivors => File.ReadAllLines(this["pids"]).Where(pid => !SpinWait.SpinUntil(() => !IsAlive(pid), 2000));

    public string this[string name] => Path.Combine(_folder["my files"], name);

    public void Dispose() => _folder.Dispose();

    /// <summary>A Python from pyenv or a virtual environment does not see Debian's NumPy.</summary>
    private static string WithNumPy()
    {
        var found = new[] { Needs.Program("python3"), "/usr/bin/python3" }.Where(File.Exists).FirstOrDefault(python =>
        {
            using var probe = Process.Start(new ProcessStartInfo(python, ["-c", "import numpy"]) { RedirectStandardError = true });
            probe.StandardError.ReadToEnd();
            probe.WaitForExit();
            return probe.ExitCode == 0;
        });
        Needs.That(found is not null, "Python's NumPy is missing");
        return found;
    }

    private static bool IsAlive(string pid)
    {
        try
        {
            // An orphan that has been killed stays listed, with no memory, until something collects it.
            using var process = Process.GetProcessById(int.Parse(pid, null));
            return process.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
