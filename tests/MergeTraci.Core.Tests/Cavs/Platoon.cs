namespace MergeTraci.Core.Tests;

/// <summary>A string of CAVs on an endless lane, behind a leader whose speeds are given. Each CAV drives the speed that it is sent.</summary>
internal sealed class Platoon : ITrafficEngine, IMergeView
{
    private const double Length = 4.6;

    private readonly DriverOptions _drivers;
    private readonly Func<double, double> _leaderSpeedAt;
    private int _steps;

    /// <param name="drivers">The fleet.</param>
    /// <param name="stepSeconds">The step.</param>
    /// <param name="leaderSpeedAt">By time.</param>
    /// <param name="followers">The speed and the gap with which each starts.</param>
    public Platoon(DriverOptions drivers, double stepSeconds, Func<double, double> leaderSpeedAt, params (double Speed, double Gap)[] followers)
    {
        _drivers = drivers;
        _leaderSpeedAt = leaderSpeedAt;
        StepSeconds = stepSeconds;
        var position = 1000.0;
        Lane.Insert(0, position, leaderSpeedAt(0), 0, Length, isCav: false);
        foreach (var (speed, gap) in followers)
        {
            position -= Length + gap;
            Lane.Insert(Lane.Count, position, speed, 0, Length, isCav: true);
        }

        Snapshot.Entered.AddRange(Lane.Ids.ToArray().Select(id => new VehicleEntry(id, Road.Mainline, IsCav: id > 0, DueTime: 0, Lane.Positions[id])));
    }

    public EngineInfo Info { get; } = new("platoon", "1");

    public Site Site { get; } = Site.From(new SiteOptions { MainlineLanes = 1, MainlineSpeedKmh = 144, DownstreamMetres = 1e6 });

    public double StepSeconds { get; }

    public Snapshot Snapshot { get; } = new(1);

    /// <summary>The leader has the id 0, and its followers 1, 2 and so on.</summary>
    public LaneVehicles Lane => Snapshot.OuterLane;

    public IReadOnlyList<IMergeView> Merges => [this];

    public Incidents Incidents => default;

    public IReadOnlyList<string> Notes => [];

    public double EarliestOpenDue => double.PositiveInfinity;

    public static DriverOptions Fleet(CavPreset preset) => new()
    {
        FollowingModel = FollowingModel.Krauss,
        Style = DrivingStyle.Field,
        CavPreset = preset,
        CavVehicle = { Enabled = true },
        Cav = { AccelerationMps2 = 1.4, DecelerationMps2 = 2.4 },
    };

    public double GapOf(int id) => Lane[id - 1].Rear - Lane[id].Position;

    /// <summary>Calls <paramref name="control"/> before each step.</summary>
    public RunSummary Run(double seconds, Action<Commands> control)
    {
        var traffic = new EngineSetup(new(), new() { DurationSeconds = seconds }, _drivers, new() { StepSeconds = StepSeconds });
        return Simulation.Run(() => this, new LambdaController((_, commands) => control(commands)), new RunSetup(traffic, new() { WarmUpSeconds = 0 }, "test"));
    }

    public void Step(params ReadOnlySpan<Commands> commands) => Step(commands[0]);

    public void Step(Commands commands)
    {
        Snapshot.BeginStep();
        Snapshot.Time = ++_steps * StepSeconds;
        Move(0, _leaderSpeedAt(Snapshot.Time));
        commands.Speeds.ForEach(command => Move(command.Vehicle.Index, command.Speed));
    }

    public Abilities AbilitiesOf(in Vehicle vehicle) =>
        new(1, VehicleType.Unlimited, _drivers.Cav.AccelerationMps2, _drivers.Cav.DecelerationMps2, 9) { Kind = new VehicleKind(IsCav: true) };

    public void SetMemoryLevel(in Vehicle vehicle, int level) => throw new NotSupportedException("A platoon has no human drivers.");

    public IEnumerable<Trip> OpenTrips() => [];

    public void TallyOpenTrips(ref DelayTally tally)
    {
    }

    public void Dispose()
    {
    }

    private void Move(int i, double speed)
    {
        Lane.PositionArray[i] += (Lane.Speeds[i] + speed) * StepSeconds / 2;
        Lane.AccelerationArray[i] = (speed - Lane.Speeds[i]) / StepSeconds;
        Lane.SpeedArray[i] = speed;
    }
}
