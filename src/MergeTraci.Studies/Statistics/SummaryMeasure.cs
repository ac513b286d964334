using System.Globalization;
using System.Text.Json;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>One number of a run's summary, named by its keys in summary.json, such as "delaySeconds.overall".</summary>
internal sealed record SummaryMeasure(string Name, Func<RunSummary, double?> Of)
{
    public const string OverallDelay = "delaySeconds.overall";
    public const string MainlineDelay = "delaySeconds.mainline";
    public const string RampDelay = "delaySeconds.ramp";
    public const string TotalDelay = "totalDelaySeconds";

    /// <summary>What the names of a controller's own measures start with.</summary>
    public const string OwnPrefix = "controllerMeasures.";

    private static readonly string[] NotResults = [nameof(RunSummary.FormatVersion), nameof(RunSummary.Seed), nameof(RunSummary.Section), nameof(RunSummary.Timing)];

    /// <summary>Every number that a run finds out. They are found by reflection, so a new one reaches the tables by itself.</summary>
    public static IReadOnlyList<SummaryMeasure> All { get; } =
    [
        .. Within(typeof(RunSummary), "", summary => summary),
        .. Within(typeof(RiskLevels), RampRisk.Prefix, summary => RampRisk.Of(summary.Safety)),
    ];

    /// <summary>Whether it is a mean over the vehicles that got through, which holding traffic back can lower.</summary>
    public bool CountsFinishersOnly => Name is OverallDelay or MainlineDelay or RampDelay;

    /// <summary>A measure that a controller reports, by the name that it gives it.</summary>
    public static SummaryMeasure Own(string name) =>
        new(OwnPrefix + name, summary => summary.ControllerMeasures?.TryGetValue(name, out var value) == true ? value : null);

    private static IEnumerable<SummaryMeasure> Within(Type type, string prefix, Func<RunSummary, object?> owner) =>
        type.GetProperties().Where(property => !NotResults.Contains(property.Name)).OrderBy(property => property.MetadataToken).SelectMany(property =>
        {
            var (name, kind) = (prefix + JsonNamingPolicy.CamelCase.ConvertName(property.Name), Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType);
            object? Value(RunSummary summary) => owner(summary) is { } holder ? property.GetValue(holder) : null;
            return kind == typeof(double) || kind == typeof(int) || kind == typeof(long)
                ? [new SummaryMeasure(name, summary => Value(summary) is { } number ? Convert.ToDouble(number, CultureInfo.InvariantCulture) : null)]
                : kind.Assembly == typeof(RunSummary).Assembly ? Within(kind, name + ".", Value) : [];
        });
}
