using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Three on-ramps and an exit on two lanes, with the drivers of the scenario corridor.</summary>
internal static class SmallCorridor
{
    public static Scenario With(params string[] settings)
    {
        if (settings.Contains("engine=sumo"))
        {
            Needs.Sumo();
        }

        return Scenario.Load("corridor").With(
            "engine=builtin", "Site.MainlineLanes=2", "Site.UpstreamMetres=700", "Site.DownstreamMetres=400", "Site.FeederMetres=200",
            "Corridor.MergeMetres=[0, 1500, 2500]", "Corridor.RampMetres=[600, 600, 300]", "Corridor.RampFlowFactors=[]", "Corridor.ExitMetres=[1200]", "Corridor.ExitShares=[0.3]",
            "Demand.Profile=[]", "mainline=900", "ramp=400", "duration=400", "Measure.WarmUpSeconds=0").With(settings);
    }

    public static RunSummary Run(this Scenario scenario, Action<CorridorSnapshot, CorridorCommands> control = null, string folder = null) => control is null
        ? Runner.Run(scenario, null, folder, TestContext.Current.CancellationToken)
        : Runner.RunCorridor(scenario, new Scripted(control), folder, TestContext.Current.CancellationToken);

    private sealed class Scripted(Action<CorridorSnapshot, CorridorCommands> control) : ICorridorController
    {
        public void Start(CorridorContext context)
        {
        }

        public void Control(CorridorSnapshot road, CorridorCommands commands) => control(road, commands);
    }
}
