namespace MergeTraci.Core;

/// <summary>Fleets of CAVs: the gaps that they keep, and how they react.</summary>
public enum CavPreset
{
    /// <summary>The short gaps of Zhu et al. (2024): 0.6 s.</summary>
    Papers,

    /// <summary>Today's commercial adaptive cruise control: gaps of 1.5 s, spread from 1.05 to 1.95 s.</summary>
    Acc,

    /// <summary>Those of the section Human, whatever it holds.</summary>
    Human,

    /// <summary>Commercial adaptive cruise control as measured in the Open ACC Database: it answers late, and amplifies waves.</summary>
    MeasuredAcc,

    /// <summary>Cooperative adaptive cruise control: a short gap behind another CAV, and otherwise as measured-acc.</summary>
    Cacc,
}

/// <summary>The values of a driver class that a <see cref="CavPreset"/> gives.</summary>
internal readonly record struct Gaps(double MinGapMetres, double HeadwaySeconds, double HeadwayDeviation, double ReactionSeconds)
{
    /// <summary>Those of a class that is new.</summary>
    public static Gaps Plain => new(MinGapMetres: 1.5, HeadwaySeconds: 1, HeadwayDeviation: 0, ReactionSeconds: 0);

    public static Gaps Of(CavPreset preset, DriverClass human) => preset switch
    {
        CavPreset.Human => new(human.MinGapMetres, human.HeadwaySeconds, human.HeadwayDeviation, human.ReactionSeconds),
        CavPreset.MeasuredAcc or CavPreset.Cacc => new(MinGapMetres: 3.5, HeadwaySeconds: 1, HeadwayDeviation: 0, ReactionSeconds: 0),
        CavPreset.Acc => new(MinGapMetres: 3, HeadwaySeconds: 1.5, HeadwayDeviation: 0.15, ReactionSeconds: 0.4),
        _ => new(MinGapMetres: 1.5, HeadwaySeconds: 0.6, HeadwayDeviation: 0, ReactionSeconds: 0.1),
    };
}
