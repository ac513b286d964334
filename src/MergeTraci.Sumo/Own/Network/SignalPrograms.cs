namespace MergeTraci.Sumo;

/// <summary>The programs of traffic lights that a network or additional file holds.</summary>
internal sealed class SignalPrograms
{
    private readonly Dictionary<string, List<List<string>>> _programs = [];
    private readonly HashSet<string> _switched = [];
    private string? _light;
    private List<string>? _open;

    /// <summary>The states that a light shows over the <paramref name="files"/>, which are in SUMO's order of loading. None if it is off.</summary>
    public static IReadOnlyList<string> StatesOf(string light, IReadOnlyList<SignalPrograms> files)
    {
        var programs = files.SelectMany(file => file._programs.GetValueOrDefault(light, [])).ToList();
        return IsSwitched(light, files) ? [.. programs.SelectMany(states => states)] : programs.LastOrDefault([]);
    }

    /// <summary>Whether SUMO changes the light's program by the clock. If not, it runs the last one loaded.</summary>
    public static bool IsSwitched(string light, IReadOnlyList<SignalPrograms> files) => files.Any(file => file._switched.Contains(light));

    /// <summary>Takes in the present element, if it is part of a program.</summary>
    public void Read(XmlInput input)
    {
        switch (input.Reader.Name)
        {
            case "tlLogic":
                // One without phases only changes an earlier program's offset or parameters, unless it turns the light off.
                _light = input.Required("id");
                _open = input["programID"] == "off" ? Begin(_light) : null;
                break;
            case "phase" when _light is not null:
                _open ??= Begin(_light);
                _open.Add(input.Required("state"));
                break;
            case "wautJunction":
                _switched.Add(input.Required("junctionID"));
                break;
        }
    }

    private List<string> Begin(string light)
    {
        _programs.TryAdd(light, []);
        _programs[light].Add([]);
        return _programs[light][^1];
    }
}
