using System.Diagnostics;
using System.Numerics;
using MergeTraci.Core;

namespace MergeTraci.Builtin.Tests;

public class TunedPathTests
{
    private const string ReportFile = "FINGERPRINT_FILE";

    [Fact]
    public void It_matches_the_scalar_reference_to_the_last_bit() =>
        RandomSetups.ForEach(60, setup => Assert.Equal(Runs.Fingerprint(setup, scalar: true), Runs.Fingerprint(setup, scalar: false)));

    /// <summary>The runtime fixes the vector width at its start, so this test runs itself again in child processes.</summary>
    [Fact]
    public async Task Results_do_not_depend_on_the_vector_width()
    {
        var fingerprints = new List<ulong>();
        RandomSetups.ForEach(8, setup => fingerprints.Add(Runs.Fingerprint(setup, scalar: false)));
        var own = string.Join(' ', fingerprints);
        if (Environment.GetEnvironmentVariable(ReportFile) is { } report)
        {
            await File.WriteAllLinesAsync(report, [$"{Vector<byte>.Count} bytes, accelerated: {Vector.IsHardwareAccelerated}", own]);
            return;
        }

        using var folder = new TempFolder();
        var widths = new HashSet<string>();
        foreach (var (name, value) in new[] { ("DOTNET_EnableHWIntrinsic", "0"), ("DOTNET_MaxVectorTBitWidth", "128"), ("DOTNET_MaxVectorTBitWidth", "512") })
        {
            string[] arguments = [typeof(TunedPathTests).Assembly.Location, "-method", $"*.{nameof(Results_do_not_depend_on_the_vector_width)}"];
            var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, Environment = { [name] = value, [ReportFile] = folder[value] } };
            using var child = Process.Start(start);
            var output = await child.StandardOutput.ReadToEndAsync();
            Assert.True(File.Exists(folder[value]), output);
            var lines = await File.ReadAllLinesAsync(folder[value]);
            TestContext.Current.TestOutputHelper.WriteLine($"{name}={value}: {lines[0]}");
            widths.Add(lines[0]);
            Assert.Equal(own, lines[1]);
        }

        Assert.True(widths.Count > 1, "The switches did not change the vectors.");
    }

    [Fact]
    public void It_matches_the_scalar_reference_with_a_memory_of_jams_and_with_each_fleet()
    {
        Assert.All([CavPreset.Human, CavPreset.MeasuredAcc, CavPreset.Cacc], fleet =>
        {
            var site = new SiteOptions { UpstreamMetres = 600, RampMetres = 300 };
            var setup = new EngineSetup(site, new DemandOptions { MainlineVehPerHour = 2400, DurationSeconds = 200, CavShare = 0.4 }, RealDrivers(fleet), new());
            Assert.Equal(Runs.Fingerprint(setup, scalar: true), Runs.Fingerprint(setup, scalar: false));
        });
    }

    [Theory]
    [InlineData(1, LaneEnd.DeadEnd, null)]
    [InlineData(3, LaneEnd.DeadEnd, null)]
    [InlineData(3, LaneEnd.Zipper, null)]
    [InlineData(3, LaneEnd.DeadEnd, CavPreset.Papers)]
    [InlineData(3, LaneEnd.DeadEnd, CavPreset.Human)]
    [InlineData(3, LaneEnd.DeadEnd, CavPreset.MeasuredAcc)]
    [InlineData(3, LaneEnd.DeadEnd, CavPreset.Cacc)]
    public void Steps_allocate_nothing_while_the_entry_queue_grows(int lanes, LaneEnd end, CavPreset? realFleet)
    {
        var site = new SiteOptions { MainlineLanes = lanes, LaneEnd = end, UpstreamMetres = 600, RampMetres = 300 };
        var drivers = realFleet is { } fleet ? RealDrivers(fleet) : new DriverOptions();
        var setup = new EngineSetup(site, new DemandOptions { MainlineVehPerHour = 4000, RampVehPerHour = 2000 }, drivers, new());
        using var engine = new BuiltinEngine(setup);
        var simulation = new Simulation(engine, new ScriptedController(new Meddler(setup).Control), Runs.For(setup));
        RunUntil(500);

        var before = GC.GetAllocatedBytesForCurrentThread();
        RunUntil(1500);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        var vehicles = simulation.Finish().Vehicles;
        Assert.True(vehicles.Demanded - vehicles.Inserted > 500);

        void RunUntil(double time)
        {
            while (engine.Snapshot.Time < time)
            {
                simulation.Step();
            }
        }
    }

    /// <summary>The fleet of the papers has no vehicle, so its commands act at once.</summary>
    private static DriverOptions RealDrivers(CavPreset fleet) => new()
    {
        FollowingModel = FollowingModel.Krauss,
        Style = DrivingStyle.Field,
        TruckShare = 0.1,
        Human = { HeadwayDeviation = 0.2 },
        CavPreset = fleet,
        CavVehicle = { Enabled = fleet != CavPreset.Papers },
        JamMemory = { HeadwayIncrease = 0.25 },
        MergeSpeedToleranceKmh = 10,
    };
}
