using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Whatever a controller asks for, no CAV collides or goes beyond its limits. The checks read trajectories alone.</summary>
public sealed class CavLimitTests
{
    private const double Rounding = 1e-4;

    private static readonly double[] Steps = [0.2, 0.25, 0.5, 1];

    /// <summary>CAV_LIMIT_SEEDS makes a longer search of it.</summary>
    public static MatrixTheoryData<EngineKind, CavPreset, int> Cases => new(
        [EngineKind.Builtin, EngineKind.Sumo],
        [CavPreset.Human, CavPreset.MeasuredAcc, CavPreset.Cacc],
        Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("CAV_LIMIT_SEEDS"), out var seeds) ? seeds : Steps.Length));

    [Theory]
    [MemberData(nameof(Cases))]
    public void Under_random_commands_no_CAV_collides_or_passes_a_limit(EngineKind engine, CavPreset fleet, int seed)
    {
        if (engine == EngineKind.Sumo)
        {
            Needs.Sumo();
        }

        var random = new Random(seed);
        var scenario = Scenario.Load("freeway").With(
            $"engine={engine}", $"seed={seed}", "duration=200", "Measure.WarmUpSeconds=0", $"Drivers.CavPreset={fleet}",
            "Site.UpstreamMetres=700", "Site.FeederMetres=200", "Site.DownstreamMetres=300",
            $"Site.MainlineLanes={random.Next(1, 4)}", $"mainline={random.Next(800, 2200)}", $"ramp={random.Next(200, 1000)}", $"cav={random.Next(20, 101)}%");
        scenario.Engine.StepSeconds = Steps[seed % Steps.Length];
        var controller = new RandomCommands(random);

        var summary = Runner.Run(scenario, controller);

        Assert.Equal(0, summary.Safety.Collisions);
        Assert.True(summary.SpeedCommands.Asked > 200 && summary.SpeedCommands.Overruled > 0, "The commands did not put the CAVs to the test.");
        Assert.True(controller.Faults.Count == 0, string.Join("\n", controller.Faults.Take(5)));
        Assert.InRange(controller.Emergencies, 0, summary.Safety.EmergencyBrakings.Value);
    }

    [Theory]
    [InlineData(EngineKind.Builtin, 40)]
    [InlineData(EngineKind.Sumo, 2)]
    public void A_CAV_that_brakes_hard_before_a_give_way_line_still_gives_way(EngineKind engine, int seeds)
    {
        if (engine == EngineKind.Sumo)
        {
            Needs.Sumo();
        }

        var scenario = Scenario.Load("freeway").With(
            $"engine={engine}", "duration=600", "Site.AccelerationLaneMetres=0", "Site.MainlineLanes=1", "mainline=900", "ramp=300", "cav=0.8",
            "Site.UpstreamMetres=700", "Site.FeederMetres=200", "Site.DownstreamMetres=300");

        var runs = Enumerable.Range(1, seeds).Select(seed => Runner.Run(scenario.With($"seed={seed}"))).ToList();

        Assert.All(runs, run => Assert.True(run.Safety.EmergencyBrakings > 0, "No CAV was put to the test."));
        Assert.Equal(0, runs.Sum(run => run.Safety.Collisions));
    }

    /// <summary>Gives each CAV a random order, holds it for a random time, and watches what the CAVs do.</summary>
    private sealed class RandomCommands(Random random) : IMergeController
    {
        private readonly Dictionary<int, (double Until, Action<Vehicle, Commands> Order)> _orders = [];
        private readonly Dictionary<int, Track> _tracks = [];
        private ControlContext _context;

        public List<string> Faults { get; } = [];

        /// <summary>Times that a CAV began to brake beyond its limits.</summary>
        public int Emergencies { get; private set; }

        public void Start(ControlContext context) => _context = context;

        public void Control(Snapshot snapshot, Commands commands)
        {
            commands.RampSignalGreen ^= random.NextDouble() < _context.StepSeconds / 10;
            foreach (var lane in snapshot.Lanes)
            {
                foreach (var cav in Enumerable.Range(0, lane.Count).Select(i => lane[i]).Where(vehicle => vehicle.IsCav))
                {
                    Watch(cav, snapshot.Time);
                    if (_orders.GetValueOrDefault(cav.Id).Until <= snapshot.Time)
                    {
                        _orders[cav.Id] = (snapshot.Time + (6 * random.NextDouble()), DrawOrder());
                    }

                    _orders[cav.Id].Order(cav, commands);
                }
            }
        }

        private Action<Vehicle, Commands> DrawOrder()
        {
            var mode = random.Next(2) == 0 ? CommandMode.Exact : CommandMode.Guarded;
            var (kind, speed, acceleration, side) = (random.Next(5), 60 * random.NextDouble(), (16 * random.NextDouble()) - 6, random.Next(-1, 2));
            return (cav, commands) =>
            {
                if (kind is 0 or 1)
                {
                    commands.SetSpeed(cav.Id, kind == 0 ? speed : 80 * random.NextDouble(), mode);
                }
                else if (kind == 2)
                {
                    commands.SetAcceleration(cav.Id, acceleration, mode);
                }

                if (kind != 4)
                {
                    commands.SetLane(cav.Id, Math.Clamp(cav.Lane + side, Math.Min(cav.Lane, 1), _context.Site.MainlineLanes), mode);
                }
            };
        }

        private void Watch(Vehicle cav, double time)
        {
            var limits = _context.CavVehicle;
            var before = _tracks.GetValueOrDefault(cav.Id) ?? new Track(cav, ChangedAt: double.NegativeInfinity, IsInEmergency: false);
            var jerk = (cav.Acceleration - before.Cav.Acceleration) / _context.StepSeconds;
            var stopsAbruptly = cav.Acceleration < -Math.Sqrt(2 * limits.MaxJerkMps3 * cav.Speed) - 0.01;
            var brakesBeyondLimits = cav.Acceleration < -limits.MaxDecelerationMps2 - Rounding || jerk < -limits.MaxJerkMps3 - Rounding || stopsAbruptly;
            var changed = cav.Lane != before.Cav.Lane;
            Emergencies += brakesBeyondLimits && !before.IsInEmergency ? 1 : 0;
            Check(cav.Acceleration <= Math.Min(limits.MaxAccelerationMps2, _context.Drivers.Cav.AccelerationMps2) + Rounding, "acceleration");
            Check(jerk <= limits.MaxJerkMps3 + Rounding || before.IsInEmergency, "jerk");
            Check(cav.Speed <= _context.Site.MainlineSpeed * 1.26, "speed");
            Check(!changed || time - before.ChangedAt >= limits.LaneChangeSeconds + limits.LaneChangePauseSeconds - Rounding, "time between lane changes");
            _tracks[cav.Id] = new Track(cav, changed ? time : before.ChangedAt, brakesBeyondLimits);

            void Check(bool holds, string limit)
            {
                if (!holds)
                {
                    Faults.Add($"{limit} at {time:0.00} s: lane {cav.Lane}, {cav.Position:0} m, {cav.Speed:0.00} m/s, {before.Cav.Acceleration:0.00} to {cav.Acceleration:0.00} m/s²");
                }
            }
        }

        private sealed record Track(Vehicle Cav, double ChangedAt, bool IsInEmergency);
    }
}
