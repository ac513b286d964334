namespace MergeTraci.Sumo;

/// <summary>What a route or additional file holds.</summary>
/// <param name="Path">The file.</param>
/// <param name="Types">The ids of its vehicle types.</param>
/// <param name="LastDeparture">When its last vehicle is due. Null if it has no vehicles.</param>
/// <param name="Includes">The XML files that it has SUMO read too.</param>
/// <param name="Lists">The other files that it has SUMO read.</param>
internal sealed record TrafficFile(string Path, IReadOnlyList<string> Types, double? LastDeparture, IReadOnlyList<string> Includes, IReadOnlyList<string> Lists)
{
    /// <summary>A flow without an end lasts this long in SUMO.</summary>
    private const double FlowSeconds = 86_400;

    /// <summary>The older way to name a type's following model is a child element, such as carFollowing-CACC.</summary>
    private const string NestedModel = "carFollowing-";

    private static readonly FileCache<bool, TrafficFile> Known = new();

    /// <summary>What an attribute names.</summary>
    public enum Role
    {
        NoFile,
        Include,
        List,
        Output,
    }

    /// <summary>The members of each of its distributions of vehicle types.</summary>
    public required IReadOnlyDictionary<string, List<string>> Distributions { get; init; }

    /// <summary>By vehicle type, for those that name theirs.</summary>
    public required IReadOnlyDictionary<string, string> FollowingModels { get; init; }

    public required SignalPrograms Signals { get; init; }

    public static TrafficFile Read(string path) => Known.Get(path, default, () => XmlInput.Read(path, XmlLimits.FileMegabytes, Scan));

    /// <summary><paramref name="key"/> is the element's attribute of that name, which tells what a param is.</summary>
    public static Role RoleOf(string element, string attribute, string? key) => (element, attribute) switch
    {
        ("include", "href") or ("rerouter" or "variableSpeedSign" or "calibrator", "file") => Role.Include,
        (_, "edgesFile") => Role.List,
        ("calibrator", "output") or ("timedEvent", "dest") or (_, "file") => Role.Output,
        ("param", "value") when key is "file" or "device.ssm.file" or "device.toc.file" => Role.Output,
        _ => Role.NoFile,
    };

    private static TrafficFile Scan(XmlInput input)
    {
        var (types, includes, lists, last) = (new List<string>(), new List<string>(), new List<string>(), (double?)null);
        var distributions = new Dictionary<string, List<string>>();
        var models = new Dictionary<string, string>();
        var signals = new SignalPrograms();
        double? intervalEnd = null;
        (List<string> Members, int Depth)? distribution = null;
        do
        {
            var (reader, element) = (input.Reader, input.Reader.Name);
            intervalEnd = element == "interval" ? SumoTime.Parse(input["end"]) : intervalEnd;
            distribution = reader.Depth > distribution?.Depth ? distribution : null;
            signals.Read(input);
            if (element is "vehicle" or "trip" or "flow")
            {
                last = Math.Max(last ?? 0, element == "flow" ? EndOfFlow(input, intervalEnd) : SumoTime.Parse(input["depart"]) ?? 0);
            }
            else if (element == "vType")
            {
                types.Add(input.Required("id"));
                distribution?.Members.Add(types[^1]);
                if (input["carFollowModel"] is { } model)
                {
                    models[types[^1]] = model;
                }
            }
            else if (element.StartsWith(NestedModel, StringComparison.Ordinal) && types.Count > 0)
            {
                models[types[^1]] = element[NestedModel.Length..];
            }
            else if (element == "vTypeDistribution")
            {
                List<string> members = [.. (input["vTypes"] ?? "").Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)];
                distributions[input.Required("id")] = members;
                distribution = (members, reader.Depth);
            }

            while (reader.MoveToNextAttribute())
            {
                if (RoleOf(element, reader.Name, null) is (Role.Include or Role.List) and var role && reader.Value.Length > 0)
                {
                    var file = InputPath.Resolve(reader.Value, input.Path);
                    (role == Role.Include ? includes : lists).Add(File.Exists(file) ? file : throw input.Error($"there is no file \"{file}\". Put it there, or correct the name."));
                }
            }
        }
        while (input.NextElement());
        return new TrafficFile(input.Path, types, last, includes, lists) { Distributions = distributions, FollowingModels = models, Signals = signals };
    }

    private static double EndOfFlow(XmlInput flow, double? intervalEnd)
    {
        var period = SumoTime.Parse(flow["period"]) ?? 1 / SumoTime.Parse(flow["probability"]) ?? 3600 / SumoTime.Parse(flow["vehsPerHour"] ?? flow["perHour"]);
        return SumoTime.Parse(flow["end"]) ?? intervalEnd ?? (SumoTime.Parse(flow["begin"]) ?? 0) + Math.Min(FlowSeconds, SumoTime.Parse(flow["number"]) * period ?? FlowSeconds);
    }
}
