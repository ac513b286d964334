using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>A stretch of the mainline, in metres from the merge point.</summary>
internal readonly record struct Stretch(double FromMetres, double ToMetres);

/// <summary>Where the virtual detectors lie: area detectors end to end along <paramref name="Covered"/>, and a line that counts.</summary>
/// <param name="Lanes">The mainline's lanes, over which every flow is shared.</param>
/// <param name="Covered">All that the area detectors see.</param>
/// <param name="Approach">Just before the merge point, where a queue is looked for.</param>
/// <param name="Merge">Beside the acceleration lane.</param>
/// <param name="Downstream">Around the line.</param>
/// <param name="LineMetres">Where the flow through the merge is counted.</param>
internal sealed record DetectorLayout(int Lanes, Stretch Covered, Stretch Approach, Stretch Merge, Stretch Downstream, double LineMetres)
{
    /// <summary>The length of an area detector.</summary>
    public const double CellMetres = 50;

    private const double GreatestReach = 1500;
    private const double ApproachLength = 300;
    private const double LineAfterLane = 300;

    /// <summary>Just behind the entry, speeds show how vehicles are put in and not how they drive.</summary>
    private const double EntryClearance = 200;

    /// <exception cref="InputException">The mainline before the merge is too short to see a queue on.</exception>
    public static DetectorLayout For(Site site)
    {
        var upstream = -site.MainlineStart;
        var reach = RoundDown(Math.Min(GreatestReach, upstream - Math.Min(EntryClearance, upstream / 3)));
        if (reach < CellMetres)
        {
            throw new InputException(Invariant(
                $"The mainline starts only {upstream:0} m before the merge point, so no queue can be seen on it. Lengthen it, or choose another --merge."));
        }

        var line = site.AccelerationLaneEnd + Math.Min(LineAfterLane, (site.End - site.AccelerationLaneEnd) / 2);
        var end = RoundDown(line) + CellMetres;
        return new DetectorLayout(
            site.MainlineLanes,
            Covered: new(-reach, end),
            Approach: new(-Math.Min(ApproachLength, reach), 0),
            Merge: new(0, Math.Max(CellMetres, RoundDown(site.AccelerationLaneEnd))),
            Downstream: new(end - (2 * CellMetres), end),
            line);
    }

    private static double RoundDown(double metres) => Math.Floor(metres / CellMetres) * CellMetres;
}
