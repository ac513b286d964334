using System.Text.RegularExpressions;

namespace MergeTraci.Studies.Counts;

internal enum Measurand
{
    Flow,
    Speed,
    TruckShare,
}

/// <summary>A column of measurements, as the words of its name describe it.</summary>
/// <param name="Column">The column.</param>
/// <param name="Measurand">What was measured.</param>
/// <param name="Lane">The lane's number, or empty for all lanes.</param>
/// <param name="Class">The vehicles that it is about.</param>
internal sealed partial record ValueColumn(Column Column, Measurand Measurand, string Lane, VehicleClass Class)
{
    private static readonly HashSet<string> FlowWords = [.. "flow flows volume volumes vol count counts vehicles vehicle veh q kfz qkfz vph vphpl intensity intensiteit anzahl total".Split(' ')];
    private static readonly HashSet<string> SpeedWords = [.. "speed speeds v vkfz snelheid geschwindigkeit mph kmh kph km".Split(' ')];
    private static readonly HashSet<string> ShareWords = [.. "share percent percentage pct prop proportion fraction ratio anteil".Split(' ')];

    /// <summary>Words that do not change what a column holds.</summary>
    private static readonly HashSet<string> Fillers =
        [.. "carriageway traffic all lane lanes per h hr hour hourly interval rate gem avg average mean value of in motor goods m s".Split(' ')];

    /// <summary>Whether it counts every vehicle of every lane.</summary>
    public bool IsWholeFlow => Measurand == Measurand.Flow && Lane.Length == 0 && Class == VehicleClass.All;

    public static bool IsFlowWord(string word) => FlowWords.Contains(word);

    /// <summary>Whether the station's name stands in the column's.</summary>
    public static bool Mentions(Column column, string station) => Without(Column.Words(column.Name), Spelling.Plain(station)) is not null;

    /// <summary>What the column holds of a station that is named in it or, with none, of its row's station. Null if nothing.</summary>
    public static ValueColumn? Of(Column column, string? station)
    {
        var words = Column.Words(column.Name.Replace("qpkw", "q pkw", StringComparison.OrdinalIgnoreCase).Replace("qlkw", "q lkw", StringComparison.OrdinalIgnoreCase)
            .Replace("vpkw", "v pkw", StringComparison.OrdinalIgnoreCase).Replace("vlkw", "v lkw", StringComparison.OrdinalIgnoreCase));
        if (station is null && LengthClass().IsMatch(column.Name) && VehicleClass.OfLengths(column.Name) is { } lengths)
        {
            return new(column, Measurand.Flow, "", lengths);
        }

        if ((station is null ? words : Without(words, Spelling.Plain(station))) is not { } rest)
        {
            return null;
        }

        rest = Period().Replace(rest, "");
        var lane = station is not null && rest.Length > 0 && rest.All(char.IsAsciiDigit) ? rest : LaneNumber().Match(rest).Groups[1].Value;
        rest = rest == lane ? "" : LaneNumber().Replace(rest, "");
        var vehicles = ClassIn(rest);

        // Columns that the user gives one class add up.
        vehicles = column.IsNamed && vehicles != VehicleClass.All ? vehicles with { Name = $"{vehicles.Name} {column.Index}" } : vehicles;
        rest = VehicleClass.CarWord().Replace(VehicleClass.SmallVehicleWord().Replace(VehicleClass.TruckWord().Replace(rest, ""), ""), "");
        var left = rest.Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(word => !Fillers.Contains(word)).ToList();
        var isShare = left.RemoveAll(ShareWords.Contains) > 0 || column.SaysPercent || column.Said.Split(' ').Any(ShareWords.Contains);
        var isSpeed = left.RemoveAll(SpeedWords.Contains) > 0 || SpeedUnitWord().IsMatch(column.Said);
        var isFlow = left.RemoveAll(FlowWords.Contains) > 0 || station is not null || lane.Length > 0 || vehicles != VehicleClass.All;
        return left.Count > 0 ? null
            : isShare ? (vehicles.IsTruck ? new(column, Measurand.TruckShare, lane, VehicleClass.All) : null)
            : isSpeed ? new(column, Measurand.Speed, lane, vehicles)
            : isFlow ? new(column, Measurand.Flow, lane, vehicles)
            : null;
    }

    private static VehicleClass ClassIn(string words)
    {
        if (VehicleClass.TruckWord().Match(words) is { Success: true } trucks)
        {
            return new(trucks.Value, VehicleClass.NamesTrucks(words));
        }

        if (VehicleClass.SmallVehicleWord().Match(words) is { Success: true } small)
        {
            return new(small.Value, IsTruck: false);
        }

        return VehicleClass.CarWord().IsMatch(words) ? VehicleClass.Cars : VehicleClass.All;
    }

    /// <summary>The words that are left when those that spell the name are taken out. Null if none do.</summary>
    private static string? Without(string text, string name)
    {
        var words = text.Split(' ');
        for (var first = 0; first < words.Length; first++)
        {
            var spelt = "";
            for (var last = first; last < words.Length && spelt.Length < name.Length; last++)
            {
                spelt += words[last];
                if (spelt == name)
                {
                    return string.Join(' ', [.. words[..first], .. words[(last + 1)..]]);
                }
            }
        }

        return null;
    }

    [GeneratedRegex(@"\b(?:lane|ln|l|spur|fahrstreifen|rijstrook) ([0-9]{1,2})\b")]
    private static partial Regex LaneNumber();

    [GeneratedRegex(@"\b[0-9]+ (?:min|mins|minutes?)\b")]
    private static partial Regex Period();

    [GeneratedRegex(@"\b(?:mph|kph|kmh|km per h)\b")]
    private static partial Regex SpeedUnitWord();

    [GeneratedRegex(@"^(?:(?:total )?flow vehicles .*[0-9] ?m|[0-9 +-]+cm)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LengthClass();
}
