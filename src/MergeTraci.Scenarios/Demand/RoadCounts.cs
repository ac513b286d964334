using MergeTraci.Core;
using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>A road's counts and the file that they are from.</summary>
internal sealed record RoadCounts(string Path, StationSeries Series)
{
    public string FileName => System.IO.Path.GetFileName(Path);

    /// <summary>Refuses two roads that would count the same vehicles, however each was named.</summary>
    /// <param name="roads">Each with the word in its flags, such as "ramp".</param>
    /// <exception cref="InputException">Two of them have flows from the same rows and column.</exception>
    public static void RefuseShared(params IReadOnlyList<(string Role, RoadCounts Road)> roads)
    {
        var owners = new Dictionary<(string File, string? Station, int Column), string>();
        foreach (var (role, road) in roads)
        {
            foreach (var (station, value) in road.Series.Sources.Where(source => source.Value.Measurand == Measurand.Flow))
            {
                var source = (System.IO.Path.GetFullPath(road.Path), station?.ToUpperInvariant(), value.Column.Index);
                if (!owners.TryAdd(source, role) && owners[source] != role)
                {
                    var shared = station is null ? $"the column {value.Column}" : $"the station {Spelling.Quote(station)}";
                    var owner = owners[source];
                    throw new InputException($"{road.Path}: {shared} is both the {owner} and the {role} station. --{owner}-station and --{role}-station need one each.");
                }
            }
        }
    }
}
