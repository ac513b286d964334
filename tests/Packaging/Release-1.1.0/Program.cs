using MergeTraci.Core;
using MergeTraci.Reports;
using MergeTraci.Studies;

var scenario = Scenario.Load("field").With("engine=builtin", "duration=600", "Measure.RunOn=true");
using (var run = Runner.Start(scenario))
{
    for (; !run.IsOver; run.Step())
    {
        run.Commands.RampSignalGreen = run.Snapshot.LoopOccupancy < 0.1;
    }

    Console.WriteLine(run.Finish().TotalDelaySeconds);
}

var summary = Runner.Run(scenario.With("Controller.External.Parameters.braking=2", "Controller.Sensing.DelaySeconds=0.2"), new MakeRoom(), "older-run");
Console.WriteLine($"{summary.TotalDelaySeconds} {summary.Safety.HarshBrakingSeconds} {summary.RampEntryWaitSeconds}");
Console.WriteLine(Path.GetFileName(Report.Write("older-run")));
Console.WriteLine(File.ReadLines(Report.Export("older-run", ExportFormat.Csv)[1]).Last());

/// <summary>Has each CAV on the outer lane follow the first vehicle on the acceleration lane.</summary>
internal sealed class MakeRoom : IMergeController
{
    private Tracker _tracker = null!;
    private AccelerationLimiter _limiter = null!;
    private Idm _driver;
    private double _limit;

    public void Start(ControlContext context)
    {
        _tracker = new Tracker(context);
        _limiter = new AccelerationLimiter(context.StepSeconds, maxAcceleration: 1, maxBraking: context.Parameters.Number("braking", 3));
        _driver = Idm.Of(context.Drivers.Cav);
        _limit = context.Site.SpeedLimit(Road.Mainline, 0);
    }

    public void Control(Snapshot snapshot, Commands commands)
    {
        var road = _tracker.Update(snapshot);
        if (road.Ramp.Count > 0 && road.Ramp[0] is { Position: >= 0 } merging)
        {
            for (var i = road.OuterLane.FirstBehind(merging.Rear); i < road.OuterLane.Count; i++)
            {
                if (road.OuterLane[i] is { IsCav: true } cav)
                {
                    _limiter.Add(cav, _driver.Acceleration(cav.Speed, _limit, merging.Rear - cav.Position, merging.Speed));
                }
            }
        }

        _limiter.Send(commands);
        _tracker.Remember(commands);
    }
}
