using MergeTraci.Bridge;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

/// <summary>The program as the Python package starts it: it stays, and runs the commands that come through the bridge.</summary>
internal static class PythonHost
{
    /// <summary>The first argument. It is no command for users, and so is not in the help.</summary>
    public const string Word = "--serve-python";

    public static int Serve(string callerId, Func<string[], int> run)
    {
        return BridgeServer.Serve(callerId, RunCommand, LoadCase);

        int RunCommand(string[] arguments, Action<string> takeJson, CancellationToken stop)
        {
            Terminal.JsonTaker = takeJson;
            CliHost.Interruption = stop;
            return run(arguments);
        }
    }

    private static ScenarioDraft LoadCase(string name, int? draw, string controller) => BenchmarkSuite.For(version: null, draw, [name]).DraftOf(name, controller);
}
