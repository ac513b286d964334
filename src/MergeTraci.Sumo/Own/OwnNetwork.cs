using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>The user's network with its configuration, its route and additional files, and the merges that were chosen.</summary>
internal sealed class OwnNetwork
{
    /// <summary>Where a configuration has no end, the last vehicles get this long to pass.</summary>
    private const double ClearingSeconds = 120;

    /// <summary>The longest run, 31 days. A later end is how people write "no end", and so is a million seconds.</summary>
    private const double LongestSeconds = 2_678_400;

    private readonly OrderedDictionary<string, TrafficFile> _files = [];

    public OwnNetwork(NetworkOptions options, SiteOptions site)
    {
        Config = SumoConfig.Read(options.File!);
        Merges = Merge.AllIn(Config, Reach.Of(site));
        var chosen = MainlineOrder.Of(Merges, ChosenMerges.In(options.Merge, Merges, Config.Network));
        Chosen = Array.ConvertAll(chosen, each => each.Merge);
        Places = Array.ConvertAll(chosen, each => each.Place);
        const string Drawn = " To run the network with a drawn demand, use --set Network.UseRoutes=false.";
        RouteFiles = !options.UseRoutes ? [] : options.RouteFiles.Count > 0 ? options.RouteFiles : [.. Config.Files("route-files").Select(file => Config.Existing(file, "route file", Drawn))];
        AdditionalFiles = options.AdditionalFiles.Count > 0 ? options.AdditionalFiles : [.. Config.Files("additional-files").Select(file => Config.Existing(file, "additional file", ""))];
        foreach (var file in RouteFiles.Concat(AdditionalFiles))
        {
            Take(file, []);
        }

        var withVehicles = _files.Values.FirstOrDefault(file => file.LastDeparture is not null);
        HasOwnVehicles = options.UseRoutes && (withVehicles is not null || Config.Values.ContainsKey("load-state"));
        if (!options.UseRoutes && withVehicles is not null)
        {
            throw new InputException($"Network.UseRoutes is false, but the additional file {withVehicles.Path} has vehicles of its own. Run the bare network, {Config.Network}.");
        }

        if (Chosen.Count > 1 && !HasOwnVehicles)
        {
            throw new InputException(
                $"Several merges of {Config.Network} need route files, since a drawn demand has no routes from one to the next. Add routes, choose one merge, or describe the road in the section Corridor.");
        }

        Roads = new OwnRoads(Chosen, merge => merge.Meter?.Light(_files.Values.Select(file => file.Signals), Config.IsOn("tls.all-off")), options);
        if (HasOwnVehicles && Config.Values.ContainsKey("load-state") && Roads.Controlled.Any(road => road.AddedMeter is not null))
        {
            throw new InputException($"Network.AddMeter changes the network, to which the saved state of {Config.Path} then does not fit. Remove load-state, or add a signal with netedit.");
        }

        Options = new CarriedOptions(Config, HasOwnVehicles);
        CavTypes = [.. options.CavTypes.Select(TypeNamed).SelectMany(name => TypesIn(name, [])).Distinct()];
    }

    public SumoConfig Config { get; }

    public CarriedOptions Options { get; }

    public IReadOnlyList<Merge> Merges { get; }

    /// <summary>The merges to control, in the order of <see cref="Places"/>.</summary>
    public IReadOnlyList<Merge> Chosen { get; }

    /// <inheritdoc cref="CorridorContext.Places"/>
    public IReadOnlyList<MergePlace> Places { get; }

    public OwnRoads Roads { get; }

    /// <summary>The first of the chosen merges, with any added meter.</summary>
    public Merge Merge => Chosen[0] with { SiteRoad = Roads.Controlled[0] };

    /// <summary>The value of Network.Merge that names the chosen merges.</summary>
    public string MergeOption => Chosen.Count > 1 && Chosen.Count == Merges.Count ? ChosenMerges.All : string.Join('+', Chosen.Select(merge => merge.Id));

    public IReadOnlyList<string> RouteFiles { get; }

    public IReadOnlyList<string> AdditionalFiles { get; }

    /// <summary>If not, the demand is drawn.</summary>
    public bool HasOwnVehicles { get; }

    /// <summary>Spelt as the files spell them, with each distribution replaced by its types.</summary>
    public IReadOnlyList<string> CavTypes { get; }

    /// <summary>SUMO's clock at the run's time 0. Without a begin, SUMO goes on from when its state was saved.</summary>
    public double Begin => Config.Number("begin") ?? (HasOwnVehicles && Config.Files("load-state") is [var state, ..] ? TimeOf(state) : 0);

    /// <summary>Whether the configuration has an end that is meant as one: not negative, and not a stand-in such as 1e8.</summary>
    public bool HasEnd => Config.Number("end") is >= 0 and not (999_999 or 1_000_000) and var end && end - Begin <= LongestSeconds;

    /// <summary>The length of run that the files ask for, if they do.</summary>
    public double? Duration => HasEnd ? Config.Number("end") - Begin
        : HasOwnVehicles ? _files.Values.Max(file => file.LastDeparture) + ClearingSeconds - Begin
        : null;

    /// <summary>Every file whose contents can change a run.</summary>
    public IEnumerable<string> Files => [Config.Path, Config.Network, .. _files.Keys, .. _files.Values.SelectMany(file => file.Lists), .. Options.Inputs];

    /// <summary>What a reader of the results should know about the road, on either engine.</summary>
    public IEnumerable<string> Notes => Chosen.Count > 1
        ? [Invariant($"The run follows {Chosen.Count} of the {Merges.Count} merges of {Path.GetFileName(Config.Network)}. The summary's part on each has its own notes.")]
        : NotesOn(0);

    /// <summary>The same of one merge.</summary>
    public IEnumerable<string> NotesOn(int merge)
    {
        var site = Roads.Controlled[merge].Site;
        var others = Merges.Count > 1 && Chosen.Count == 1 ? Invariant($", one of {Merges.Count} (mergetraci inspect lists them, --merge chooses)") : "";
        var lengths = Invariant($"{-site.MainlineStart:0} m of mainline and {-site.RampStart:0} m of ramp before the merge point, and {site.End:0} m after it");
        return [$"The road is merge {Chosen[merge].Id} of {Path.GetFileName(Config.Network)}{others}: {lengths}.", .. Roads.NotesOn(merge)];
    }

    /// <summary>SUMO's name of the following model that the files give a vehicle type, if they give one.</summary>
    public string? FollowingModelOf(string type) =>
        _files.Values.Select(file => file.FollowingModels.GetValueOrDefault(type)).FirstOrDefault(model => model is not null)
        ?? Config.Values.GetValueOrDefault("default.carfollowmodel");

    private double TimeOf(string state) => XmlInput.Read(
        Config.Existing(state, "saved state", ""),
        XmlLimits.FileMegabytes,
        input => SumoTime.Parse(input["time"]) ?? throw input.Error("it has no time, so it is not a state that SUMO saved. Correct load-state."));

    private void Take(string path, string[] includedBy)
    {
        if (includedBy.Contains(path) || includedBy.Length >= XmlLimits.Depth || _files.Count >= XmlLimits.Files)
        {
            throw new InputException(Invariant($"{path} includes itself, or lies beyond the limits of {XmlLimits.Files} files and {XmlLimits.Depth} levels of includes. Mend the <include> that names it."));
        }

        if (!_files.ContainsKey(path))
        {
            foreach (var included in (_files[path] = TrafficFile.Read(path)).Includes)
            {
                Take(included, [.. includedBy, path]);
            }
        }
    }

    private string TypeNamed(string name)
    {
        if (!HasOwnVehicles)
        {
            throw new InputException("Network.CavTypes chooses among the vehicles of route files, and this run has none. Use --cav for a drawn demand.");
        }

        string[] types = [.. _files.Values.SelectMany(file => file.Types.Concat(file.Distributions.Keys)).Append("DEFAULT_VEHTYPE").Distinct()];
        return types.Contains(name) ? name
            : Array.FindAll(types, type => type.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is [var only] ? only
            : throw new InputException($"Network.CavTypes names \"{name}\", but the vehicle types are {string.Join(", ", types.Take(20))}. Give several as a list: [\"a\", \"b\"].");
    }

    /// <summary>A vehicle tells only of the type that it drew, so a distribution stands for all of its members.</summary>
    private IEnumerable<string> TypesIn(string name, HashSet<string> seen) =>
        !seen.Add(name) ? []
        : _files.Values.Select(file => file.Distributions.GetValueOrDefault(name)).FirstOrDefault(found => found is not null) is { } members
            ? members.SelectMany(member => TypesIn(member, seen))
        : [name];
}
