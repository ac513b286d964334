using MergeTraci.Core;
using MergeTraci.Studies.Counts;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>A station on the mainline, and its place in metres from the merge point.</summary>
internal sealed record StationPlace(string Name, double Metres)
{
    /// <summary>Nearer to the road's ends, speeds show how vehicles enter and leave.</summary>
    private const double Clearance = 50;

    /// <exception cref="InputException">A station lies off the road, or beside the acceleration lane.</exception>
    public static IReadOnlyList<StationPlace> Of(FieldCounts counts, CalibrationRequest request, Site site, Remarks remarks)
    {
        StationPlace Place(RoadCounts road, string flag, double? given, double usual, Stretch allowed, string mend)
        {
            var metres = given ?? Math.Round(usual);
            if (!(metres >= allowed.FromMetres && metres <= allowed.ToMetres))
            {
                throw new InputException(Invariant($"{flag} must be from {allowed.FromMetres:0} to {allowed.ToMetres:0} m from the merge point on this road, not {metres}. Change it, or {mend}."));
            }

            if (given is null)
            {
                remarks.Warn(Invariant($"The place of {road.Series.Name} is assumed: {metres} m from the merge point. Give it with {flag}."));
            }

            return new StationPlace(road.Series.Name, metres);
        }

        var approach = new Stretch(site.MainlineStart + Clearance, 0);
        var before = Place(counts.Stations[0], "--mainline-at", request.MainlineMetres, CalibrationRequest.DefaultMainlineMetres, approach, "Site.UpstreamMetres");
        if (counts.Stations.Count == 1)
        {
            return request.DownstreamMetres is null ? [before] : throw new InputException("--downstream-at needs --downstream-station or --downstream-file.");
        }

        var beyond = new Stretch(site.AccelerationLaneEnd, site.End - Clearance);
        var usual = Math.Min(beyond.ToMetres, beyond.FromMetres + CalibrationRequest.DefaultMetresAfterLane);
        return [before, Place(counts.Stations[1], "--downstream-at", request.DownstreamMetres, usual, beyond, "Site.AccelerationLaneMetres and Site.DownstreamMetres")];
    }
}
