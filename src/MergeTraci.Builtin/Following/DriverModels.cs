using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>A model for every kind of vehicle that a run can have, made before its first step.</summary>
internal sealed class DriverModels : IImmutable
{
    private readonly Dictionary<VehicleKind, DriverModel> _byKind;

    /// <summary>Of each class, the cars and the trucks with the longest time gap.</summary>
    private readonly DriverModel[] _wariest;

    public DriverModels(EngineSetup setup)
    {
        _byKind = VehicleKind.AllOf(setup).ToDictionary(kind => kind, kind => new DriverModel(setup, kind));
        _wariest = [.. _byKind.GroupBy(each => each.Key with { GapLevel = 0, MemoryLevel = 0 }, each => each.Value).Select(alike => alike.MaxBy(model => model.TimeGap)!)];
        Human = Of(new VehicleKind(IsCav: false));
        Cav = Of(new VehicleKind(IsCav: true));
        GreatestLength = _wariest.Max(model => model.Length);
    }

    /// <summary>The mean human-driven car.</summary>
    public DriverModel Human { get; }

    /// <summary>The mean automated car.</summary>
    public DriverModel Cav { get; }

    /// <summary>Whether vehicles of one class differ in more than their desired speed.</summary>
    public bool Vary => _byKind.Count > 2;

    public double GreatestLength { get; }

    public DriverModel Of(VehicleKind kind) => _byKind[kind];

    /// <summary>How far ahead any driver heeds the road.</summary>
    public double LookAhead(double speed)
    {
        var furthest = 0.0;
        foreach (var model in _wariest)
        {
            furthest = Math.Max(furthest, model.LookAhead(speed));
        }

        return furthest;
    }
}
