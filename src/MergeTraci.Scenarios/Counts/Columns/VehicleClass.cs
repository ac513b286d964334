using System.Globalization;
using System.Text.RegularExpressions;

namespace MergeTraci.Studies.Counts;

/// <summary>The vehicles that a flow counts: all, those of a named kind, or those within two lengths.</summary>
internal sealed partial record VehicleClass(string Name, bool IsTruck, (double From, double To)? Metres = null)
{
    /// <summary>Trucks begin at 5.6 m in the Dutch classes. In the English ones they begin at 6.6 m, and the class before at 5.2 m.</summary>
    private const double ShortestTruckMetres = 5.6;

    private const double MetresPerFoot = 0.3048;

    public static VehicleClass All { get; } = new("", IsTruck: false);

    public static VehicleClass Cars { get; } = new("cars", IsTruck: false);

    /// <summary>From a cell of a column of classes.</summary>
    public static VehicleClass Of(string text) =>
        Spelling.Plain(text) is "" or "anyvehicle" or "any" or "all" or "allvehicles" or "total" or "totaal" or "alle" or "kfz" ? All
        : OfLengths(text) ?? new(text, NamesTrucks(Column.Words(text)));

    /// <summary>A "light truck" is a pick-up or a van, and drives like a car.</summary>
    public static bool NamesTrucks(string words) => TruckWord().IsMatch(words) && !Lightening().IsMatch(words);

    /// <summary>Whether a class's name shows if it is one of trucks.</summary>
    public static bool IsKnown(string name, bool lengthsAreMetres) => OfLengths(name) is not null
        ? lengthsAreMetres || LengthUnit().IsMatch(Column.Words(name))
        : Column.Words(name) is var words && (TruckWord().IsMatch(words) || CarWord().IsMatch(words) || SmallVehicleWord().IsMatch(words));

    /// <summary>From text such as "5.21m - 6.6m" or "greaterThan 12.20". Null if it gives no lengths.</summary>
    public static VehicleClass? OfLengths(string text)
    {
        var scale = LengthUnit().Match(Column.Words(text)).Value switch
        {
            "cm" => 0.01,
            "ft" or "feet" => MetresPerFoot,
            _ => 1,
        };
        var numbers = Number().Matches(text).Select(number => scale * double.Parse(number.Value.Replace(',', '.'), CultureInfo.InvariantCulture)).ToList();
        (double From, double To)? metres = numbers switch
        {
            _ when text.Contains("class", StringComparison.OrdinalIgnoreCase) || text.Contains("axle", StringComparison.OrdinalIgnoreCase) => null,
            [var from, var to] when from < to => (from, to),
            [var to] when Below().IsMatch(text) => (0, to),
            [var from] when Above().IsMatch(text) => (from, double.PositiveInfinity),
            _ => null,
        };
        return metres is null ? null : new(text, metres.Value.From >= ShortestTruckMetres - 1e-9, metres);
    }

    /// <summary>Whether the other's vehicles are all counted in this class as well.</summary>
    public bool Contains(VehicleClass other) => Metres is { } own && other.Metres is { } inner && own != inner && own.From <= inner.From && inner.To <= own.To;

    [GeneratedRegex(@"\b(trucks?|lkw|hgvs?|hvs?|heavy|lorry|lorries|bus|buses|vracht\w*|zwaar|middelzwaar)\b")]
    public static partial Regex TruckWord();

    [GeneratedRegex(@"\b(?:cars?|pkw|light|passenger)\b")]
    public static partial Regex CarWord();

    /// <summary>Vehicles that are counted apart from cars, and drive like them.</summary>
    [GeneratedRegex(@"\b(?:vans?|lgvs?|lcvs?|suvs?|pick ?ups?|taxis?|motor ?(?:cycles?|bikes?)|krad|lfw|lieferwagen|light goods)\b")]
    public static partial Regex SmallVehicleWord();

    [GeneratedRegex(@"\b(?:light|small|mini|leicht\w*|lichte?|pick ?ups?|non)\b")]
    private static partial Regex Lightening();

    [GeneratedRegex(@"\b(?:cm|m|met(?:re|er)s?|ft|feet)\b")]
    private static partial Regex LengthUnit();

    [GeneratedRegex("[0-9]{1,6}(?:[.,][0-9]{1,6})?")]
    private static partial Regex Number();

    [GeneratedRegex("less|under|below|up to|kleiner|korter|<", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Below();

    [GeneratedRegex(@"greater|more|above|over|groter|langer|>|\+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Above();
}
