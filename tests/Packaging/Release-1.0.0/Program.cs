using MergeTraci.Cellular;
using MergeTraci.Control;
using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Traci;

var scenario = Scenario.Load("shanghai-outer-lane").With("engine=builtin", "duration=600");
scenario.Controller = new ControllerOptions { Name = "alinea" };
Console.WriteLine(Runner.Run(scenario).TotalDelaySeconds);
Console.WriteLine(Runner.Run(scenario, new RedLight(), "older-run").TotalDelaySeconds);
Console.WriteLine(string.Join(' ', Scenario.ShippedNames.Intersect(["comc", "shanghai"])));
Console.WriteLine(Automaton.Run(new CellularOptions { WarmUpSteps = 100, MeasuredSteps = 500 }).TotalVehPerHour);
Console.WriteLine(typeof(TraciClient).FullName);

/// <summary>Closes the ramp.</summary>
internal sealed class RedLight : IMergeController
{
    public void Start(ControlContext context)
    {
    }

    public void Control(Snapshot snapshot, Commands commands) => commands.RampSignalGreen = false;
}
