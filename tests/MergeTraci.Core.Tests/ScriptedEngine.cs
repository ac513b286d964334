namespace MergeTraci.Core.Tests;

/// <summary>A vehicle whose path is given in advance, so that every measure can be worked out by hand.</summary>
internal sealed record Script(int Id, Road Origin, double Enters, Func<double, double> PositionAfter)
{
    public bool IsCav { get; init; }

    public double? Due { get; init; }

    /// <summary>What the snapshot states. It does not move the vehicle.</summary>
    public Func<double, double> AccelerationAfter { get; init; } = _ => 0;

    /// <summary>Where a ramp vehicle moves to the outer lane.</summary>
    public double MergesAt { get; init; } = 50;
}

/// <summary>Plays scripts on the default one-lane site, and keeps the commands that it was given.</summary>
internal sealed class ScriptedEngine : ITrafficEngine, IMergeView
{
    public const double Length = 5;

    private readonly List<Script> _scripts;
    private readonly Dictionary<int, double> _entered = [];
    private int _steps;

    public ScriptedEngine(params Script[] scripts)
    {
        _scripts = [.. scripts];
        Fill();
    }

    public EngineInfo Info { get; } = new("scripted", "1");

    public Site Site { get; } = Site.From(new SiteOptions { MainlineLanes = 1, MainlineSpeedKmh = 108, RampSpeedKmh = 72 });

    public double StepSeconds => 0.2;

    public Snapshot Snapshot { get; } = new(1);

    public IReadOnlyList<IMergeView> Merges => [this];

    public Incidents Incidents => default;

    public IReadOnlyList<string> Notes => [];

    public double EarliestOpenDue => _scripts.Select(script => script.Due ?? script.Enters).DefaultIfEmpty(double.PositiveInfinity).Min();

    public List<(double Time, SpeedCommand Command)> SpeedCommands { get; } = [];

    public RunSummary Run(double seconds, double warmUp = 0, Action<Snapshot, Commands> control = null, Func<RunSetup, RunSetup> adjust = null)
    {
        var setup = new RunSetup(new EngineSetup(new(), new() { DurationSeconds = seconds }, new(), new()), new() { WarmUpSeconds = warmUp }, "test");
        return Simulation.Run(() => this, new LambdaController(control), adjust?.Invoke(setup) ?? setup);
    }

    public void SetMemoryLevel(in Vehicle vehicle, int level) => throw new NotSupportedException("A script has no driver.");

    public void Step(params ReadOnlySpan<Commands> commands) => Step(commands[0]);

    public void Step(Commands commands)
    {
        SpeedCommands.AddRange(commands.Speeds.Select(command => (Snapshot.Time, command)));
        Snapshot.Time = ++_steps * StepSeconds;
        Fill();
    }

    public void TallyOpenTrips(ref DelayTally tally) => tally.Add(OpenTrips());

    public IEnumerable<Trip> OpenTrips() => _scripts
        .Where(script => _entered.ContainsKey(script.Id) || script.Due <= Snapshot.Time)
        .Select(script => _entered.ContainsKey(script.Id) ? TripOf(script, TripState.UnderWay) : new Trip(TripState.Waiting, script.Due.Value, Snapshot.Time));

    public Abilities AbilitiesOf(in Vehicle vehicle) => new(1, VehicleType.Unlimited, 2, 3, 9);

    public void Dispose()
    {
    }

    private Trip TripOf(Script script, TripState state) =>
        new(state, script.Due ?? script.Enters, Snapshot.Time, Site.FreeFlowSeconds(script.Origin, _entered[script.Id], script.PositionAfter(Snapshot.Time - script.Enters)));

    private void Fill()
    {
        Snapshot.BeginStep();
        (Snapshot.Ramp.Count, Snapshot.OuterLane.Count) = (0, 0);
        foreach (var script in _scripts.Where(script => script.Enters <= Snapshot.Time + 1e-9).ToList())
        {
            var age = Snapshot.Time - script.Enters;
            var position = script.PositionAfter(age);
            if (_entered.TryAdd(script.Id, position))
            {
                Snapshot.Entered.Add(new VehicleEntry(script.Id, script.Origin, script.IsCav, script.Due ?? script.Enters, position));
            }

            if (position >= Site.End)
            {
                Snapshot.Exited.Add(new VehicleExit(script.Id, position, Snapshot.Time));
                Snapshot.EndedTrips.Add(TripOf(script, TripState.Finished));
                _scripts.Remove(script);
                continue;
            }

            var lane = script.Origin == Road.Ramp && position < script.MergesAt ? Snapshot.Ramp : Snapshot.OuterLane;
            lane.Insert(script.Id, position, (position - script.PositionAfter(age - 1e-4)) / 1e-4, script.AccelerationAfter(age), Length, script.IsCav);
        }
    }
}
