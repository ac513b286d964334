using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>What a day was simulated with.</summary>
internal enum CalibrationModel
{
    Unfitted,

    Fitted,

    /// <summary>The fitted drivers with the counts as their demand, so that no speed of that day reaches its run.</summary>
    FittedOnCounts,

    FittedOnSumo,
}

/// <summary>One simulation of a day.</summary>
internal sealed record DayRun(CalibrationModel Model, int Seed, DayTrace Trace, int Collisions, int Teleports);

/// <summary>A day as it was measured and simulated. Its slots begin <paramref name="StartSeconds"/> after midnight, and its demand is the mainline's, over all lanes.</summary>
internal sealed record CalibratedDay(string Name, bool IsJudged, double StartSeconds, double[] DemandVehPerHour, DayTrace Measured, IReadOnlyList<DayRun> Runs);

/// <summary>How a model agrees on the judged or the fitted days, at the station with the index <paramref name="Station"/> or, where that is null, at all.</summary>
internal sealed record CalibrationScore(CalibrationModel Model, bool IsJudged, int? Station, int Flows, double? GehUnder5Percent, double? MeanGeh, double? SpeedErrorKmh);

/// <summary>A finished calibration. It is stored as calibration.json, and its report needs nothing else.</summary>
internal sealed record CalibrationResult
{
    public const string FileName = "calibration.json";

    public int FormatVersion { get; init; } = 1;

    public string ProductVersion { get; init; } = Product.Version;

    public required string Scenario { get; init; }

    /// <summary>Null where the fit was not confirmed on SUMO.</summary>
    public required string? SumoVersion { get; init; }

    public required int Lanes { get; init; }

    public required IReadOnlyList<StationPlace> Stations { get; init; }

    public required double SlotSeconds { get; init; }

    public required double ThresholdKmh { get; init; }

    public required double QueueDelayMinutes { get; init; }

    /// <summary>What the mainline's counts were multiplied by, to meet those after the merge halfway.</summary>
    public required double CountFactor { get; init; }

    /// <summary>The sets of parameters that were simulated.</summary>
    public required int Trials { get; init; }

    /// <summary>The day whose demand the written scenario has.</summary>
    public required string ScenarioDay { get; init; }

    public required IReadOnlyList<FittedParameter> Parameters { get; init; }

    public required IReadOnlyList<CalibrationScore> Scores { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<CalibratedDay> Days { get; init; }

    /// <summary>At all stations, on the judged days if there are any.</summary>
    public CalibrationScore? ScoreOf(CalibrationModel model) =>
        Scores.FirstOrDefault(score => score.Model == model && score.Station is null && score.IsJudged == Days.Any(day => day.IsJudged));
}
