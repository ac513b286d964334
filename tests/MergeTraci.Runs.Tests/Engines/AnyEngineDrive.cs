using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Either engine, started as a run starts it.</summary>
internal sealed class AnyEngineDrive : EngineDrive
{
    public AnyEngineDrive(EngineKind kind, EngineSetup setup)
        : base(Needing(kind, setup)) =>
        Engine = ChosenEngine.For(new EngineOptions { Name = kind }).Start(setup, Temp.Path, TestContext.Current.CancellationToken);

    public override ITrafficEngine Engine { get; }

    private static EngineSetup Needing(EngineKind kind, EngineSetup setup)
    {
        if (kind == EngineKind.Sumo)
        {
            Needs.Sumo();
        }

        return setup;
    }
}
