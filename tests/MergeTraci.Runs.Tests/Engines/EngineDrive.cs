using MergeTraci.Core;

namespace MergeTraci.Tests;

/// <summary>An engine that the test steps, with a folder for its files.</summary>
internal abstract class EngineDrive(EngineSetup setup) : IDisposable
{
    public TempFolder Temp { get; } = new();

    public EngineSetup Setup => setup;

    public abstract ITrafficEngine Engine { get; }

    public Commands Commands => field ??= new Commands(Snapshot, Engine.Site, new CycleMeter(null));

    public Snapshot Snapshot => Engine.Snapshot;

    public IEnumerable<Vehicle> Vehicles => Snapshot.Lanes.ToArray().SelectMany(lane => Enumerable.Range(0, lane.Count).Select(i => lane[i]));

    /// <summary>A site small enough for a vehicle to cross in about half a minute.</summary>
    public static EngineSetup Short(double mainline = 1200, double ramp = 300, double cav = 0.5, int lanes = 1, double seconds = 120) => new(
        new SiteOptions { MainlineLanes = lanes, UpstreamMetres = 500, RampMetres = 300, DownstreamMetres = 150, LaneChangeBanMetres = 200, RampSignalMetres = 100 },
        new DemandOptions { MainlineVehPerHour = mainline, RampVehPerHour = ramp, CavShare = cav, DurationSeconds = seconds },
        new DriverOptions(),
        new EngineOptions());

    /// <summary>When those were due who have not entered. Call it once, after the last step.</summary>
    public List<double> DueTimesOfWaiting() => [.. Engine.OpenTrips().Where(trip => trip.State == TripState.Waiting).Select(trip => trip.DueTime)];

    public Vehicle Get(int id) => Vehicles.Single(vehicle => vehicle.Id == id);

    public void Step(Action command = null)
    {
        Commands.BeginStep();
        command?.Invoke();
        Engine.Step(Commands);
    }

    /// <summary>Steps until the condition holds, which it must within the run.</summary>
    public void Until(Func<bool> done, Action command = null)
    {
        while (!done())
        {
            Assert.True(Snapshot.Time < Setup.Demand.DurationSeconds, "The run ended before the condition held.");
            Step(command);
        }
    }

    public void For(double seconds, Action command = null)
    {
        var end = Snapshot.Time + seconds - 1e-6;
        Until(() => Snapshot.Time >= end, command);
    }

    public void Dispose()
    {
        Engine.Dispose();
        Temp.Dispose();
    }
}
