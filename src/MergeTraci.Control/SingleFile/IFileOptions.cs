namespace MergeTraci.Control.SingleFile;

/// <summary>What every single-file law's options say about the zone and the gaps.</summary>
internal interface IFileOptions
{
    double ZoneMetres { get; }

    double ReleaseMetres { get; }

    double TimeGapSeconds { get; }

    double HumanTimeGapSeconds { get; }

    double YieldBrakingMps2 { get; }

    bool FollowClosely { get; }

    bool FormPlatoons { get; }

    double? RampZoneShare { get; }
}
