using BenchmarkDotNet.Attributes;
using MergeTraci.Studies;
using MergeTraci.Studies.Tests;
using static System.FormattableString;

namespace MergeTraci.Benchmarks;

/// <summary>A whole calibration, less its confirmation, to five mornings that SUMO simulates with known drivers. It prints what was found again.</summary>
[WarmupCount(0)]
[IterationCount(1)]
public class CalibrationBenchmarks
{
    private const string Counts = "BenchmarkDotNet.Artifacts/sumo-mornings.csv";

    private static readonly string[] Truth =
        ["Drivers.Human.HeadwaySeconds=1.65", "Drivers.Human.AccelerationMps2=1.4", "Drivers.Human.Assertiveness=5", "Site.MainlineSpeedKmh=105"];

    private CalibrationPlan _plan;
    private CalibrationResult _result;

    [GlobalSetup]
    public void Measure()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Counts));
        var field = SimulatedCounts.Field(lanes: 2);
        var request = SimulatedCounts.Write(Counts, field.With([.. Truth, "engine=sumo"]), slots: 24, 1600, 1700, 1550, 1650, 1580);
        _plan = new CalibrationPlan(field, request with { ConfirmsOnSumo = false });
    }

    [Benchmark]
    public int Calibrate()
    {
        _result = new Calibration(_plan, Environment.ProcessorCount, (_, _, _) => { }, CancellationToken.None).Run().Result;
        return _result.Trials;
    }

    [GlobalCleanup]
    public void Print()
    {
        Console.WriteLine($"Truth: {string.Join(", ", Truth)}");
        foreach (var parameter in _result.Parameters)
        {
            Console.WriteLine(Invariant($"Found: {parameter}"));
        }

        foreach (var day in _result.Days.Where(day => day.IsJudged))
        {
            foreach (var run in day.Runs.Where(run => run.Model != CalibrationModel.FittedOnCounts))
            {
                var discharge = 100 * ((run.Trace.DischargeVehPerHour / day.Measured.DischargeVehPerHour) - 1);
                var minutes = (run.Trace.BreakdownSeconds - day.Measured.BreakdownSeconds) / 60;
                Console.WriteLine(Invariant($"Judged: {day.Name}, {run.Model}, seed {run.Seed}: discharge {Signed(discharge, "%")}, breakdown {Signed(minutes, " min")}"));
            }
        }
    }

    private static string Signed(double? error, string unit) => error is null ? "none" : Invariant($"{error:+0.#;-0.#;0}{unit}");
}
