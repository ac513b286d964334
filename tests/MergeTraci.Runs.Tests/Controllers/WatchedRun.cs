using MergeTraci.Core;

namespace MergeTraci.Studies.Tests.Controllers;

/// <summary>A run on the one-lane site, with what its controller did.</summary>
internal sealed class WatchedRun : RunObserver
{
    private double _step;

    public WatchedRun(Action<Scenario> adjust, params string[] settings)
    {
        var scenario = Scenario.Load("shanghai-outer-lane").With(["engine=builtin", "seed=41", .. settings]);
        adjust(scenario);
        Summary = new PreparedRun(scenario) { Observer = this }.Run(CancellationToken.None);
    }

    public WatchedRun(params string[] settings)
        : this(_ => { }, settings)
    {
    }

    public RunSummary Summary { get; }

    public List<(int[] Platoon, int? Facilitator, double? ArrivalError)> Cycles { get; } = [];

    public HashSet<int> Cavs { get; } = [];

    /// <summary>Every commanded acceleration, with the vehicle that it went to.</summary>
    public List<(Vehicle Vehicle, double Acceleration)> Commanded { get; } = [];

    public List<(double Time, bool Green, double Occupancy, int FirstBehindSignal)> Signal { get; } = [];

    public void AssertClean()
    {
        Assert.Equal((0, 0, 0, 0), (Summary.Safety.Collisions, Summary.Safety.Teleports, Summary.Safety.Interventions, Summary.Cycles.Failed));
        Assert.All(Commanded, command => Assert.InRange(command.Acceleration, -3.0001, 2.0001));
    }

    public override void OnStart(Site site, MeasuredSection section, double stepSeconds) => _step = stepSeconds;

    public override void OnCycle(Cycle cycle) => Cycles.Add(([.. cycle.Platoon], cycle.Facilitator, cycle.ArrivalError));

    public override void OnStep(Snapshot snapshot, Commands commands)
    {
        Cavs.UnionWith(snapshot.Entered.Where(entry => entry.IsCav).Select(entry => entry.Id));
        Commanded.AddRange(commands.Speeds.Select(command => (command.Vehicle, (command.Speed - command.Vehicle.Speed) / _step)));
        var next = snapshot.Ramp.FirstBehind(-200);
        Signal.Add((snapshot.Time, commands.RampSignalGreen, snapshot.LoopOccupancy, next < snapshot.Ramp.Count ? snapshot.Ramp.Ids[next] : -1));
    }
}
