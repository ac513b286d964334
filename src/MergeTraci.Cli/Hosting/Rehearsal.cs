using System.Text.Json;
using MergeTraci.Core;
using MergeTraci.Reports;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

/// <summary>
/// A short run spends most of its time loading and compiling code. So a spare core goes through a tiny run ahead of the real one,
/// in memory, and the real one finds that code ready.
/// </summary>
internal sealed class Rehearsal : IDisposable
{
    private static readonly TimeSpan SumoStart = TimeSpan.FromSeconds(0.5);

    private readonly CancellationTokenSource _stop = new();
    private readonly Thread _thread;

    private Rehearsal(string[] arguments)
    {
        _thread = new Thread(() => Rehearse(arguments, _stop.Token)) { IsBackground = true, Name = nameof(Rehearsal) };
        _thread.Start();
    }

    /// <summary>Null for another command than "run", and on a single core.</summary>
    public static Rehearsal? For(string[] arguments) => arguments is ["run", ..] && Environment.ProcessorCount > 1 ? new Rehearsal(arguments) : null;

    /// <summary>Waits, since the drawing library must not be at work while the process ends.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _thread.Join();
        _stop.Dispose();
    }

    private static bool WantsTheUsualSumo(string[] arguments) =>
        arguments.AsSpan().IndexOf(["--engine", "sumo"]) >= 0
        && !Array.Exists(arguments, word => word.Contains(nameof(EngineOptions.SumoPath), StringComparison.OrdinalIgnoreCase));

    private static void Rehearse(string[] arguments, CancellationToken stop)
    {
        try
        {
            var onSumo = WantsTheUsualSumo(arguments);
            if (onSumo)
            {
                Task.Run(ChosenEngine.RehearseSumo, stop);
            }

            var scenario = ScenarioDraft.Shipped(ShippedFiles.DefaultScenario).Build().With("engine=builtin", "duration=20");

            // SUMO's start needs both cores, and its steps leave one free.
            stop.WaitHandle.WaitOne(onSumo ? SumoStart : TimeSpan.Zero);
            stop.ThrowIfCancellationRequested();
            var summary = new PreparedRun(scenario).Run(stop);
            JsonSerializer.Deserialize<RunSummary>(ResultJson.Write(summary), ResultJson.Options);
            Terminal.Table(["Measure", "Value"], RunText.Measures(summary), to: TextWriter.Null);
            if (!arguments.Contains(OutputFlags.NoReportName))
            {
                SamplePage.Make(stop);
            }
        }
        catch (Exception)
        {
            // Nothing depends on it. Whatever is wrong, the real run meets too and reports.
        }
    }
}
