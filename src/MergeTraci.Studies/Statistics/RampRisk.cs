using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>The risk on the ramp and its acceleration lane: what a summary holds for all lanes, less the mainline's part.</summary>
internal static class RampRisk
{
    public const string Prefix = "safety.ramp.";

    public static RiskLevels Of(SafetyMeasures all) => new(
        all.TetLowSeconds - all.Mainline.TetLowSeconds,
        all.TetHighSeconds - all.Mainline.TetHighSeconds,
        all.MdracLowSeconds - all.Mainline.MdracLowSeconds,
        all.MdracHighSeconds - all.Mainline.MdracHighSeconds,
        all.MdracCriticalSeconds - all.Mainline.MdracCriticalSeconds);

    /// <summary>A level's mean over a case's seeds. A study stored without the ramp's measures still gives the mean, but no interval.</summary>
    public static Measured? In(CaseResult each, string level)
    {
        Measured? Value(string prefix) => each.Measures.GetValueOrDefault(prefix + level)?.Value;
        return Value(Prefix) ?? (Value("safety.") is { } all && Value("safety.mainline.") is { } mainline ? new Measured(all.Mean - mainline.Mean, null, all.Count) : null);
    }
}
