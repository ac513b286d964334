using System.Globalization;
using System.Text.RegularExpressions;

namespace MergeTraci.Studies.Counts;

/// <summary>Decides which values of a column of classes are trucks.</summary>
internal static partial class ClassScheme
{
    private const string Option = "Demand.Counts.TruckClasses";
    private const int MostListed = 15;

    /// <summary>In the scheme of the Federal Highway Administration, 1 to 3 are motorcycles, cars and pick-ups, and the rest buses and trucks.</summary>
    private static readonly (int First, int Last) FhwaTrucks = (4, 13);

    /// <summary>The class of each name.</summary>
    public static Dictionary<string, VehicleClass> Of(IEnumerable<string> names, CountScan scan, Remarks remarks)
    {
        var classes = names.Distinct().ToDictionary(name => name, VehicleClass.Of);
        List<string> kinds = [.. classes.Keys.Where(name => classes[name] != VehicleClass.All)];
        List<string> asked = [.. scan.Options.TruckClasses.SelectMany(OptionText.Items)];
        if (asked.Count > 0)
        {
            kinds.ForEach(name => classes[name] = classes[name] with { IsTruck = asked.Exists(item => Names(item, name)) });
            if (asked.FindAll(item => !kinds.Exists(name => Names(item, name))) is [_, ..] absent)
            {
                remarks.Warn($"{Option} names {Listed(absent)}, but the column of classes has {Listed(kinds)}.");
            }

            return classes;
        }

        if (kinds.Count == 0)
        {
            return classes;
        }

        // Only a known layout may leave out the unit of its lengths.
        var unknown = kinds.FindAll(name => !VehicleClass.IsKnown(name, lengthsAreMetres: scan.Layout.Agency is not null));
        var areNumbered = unknown.TrueForAll(name => NumberOf(name) is not null) && unknown.Exists(name => NumberOf(name) < FhwaTrucks.First);
        foreach (var name in areNumbered ? unknown : [])
        {
            classes[name] = classes[name] with { IsTruck = NumberOf(name) >= FhwaTrucks.First && NumberOf(name) <= FhwaTrucks.Last };
        }

        var trucks = Listed(kinds.Where(name => classes[name].IsTruck));
        var others = Listed(kinds.Where(name => !classes[name].IsTruck));
        if (unknown.Count > 0)
        {
            var doubt = areNumbered ? "The classes' numbers are taken as the FHWA's" : $"It is not known what vehicles {Listed(unknown)} are";
            remarks.Warn($"{doubt}. Counted as trucks: {trucks}. As cars: {others}. Name the trucks with {Option}, and leave out a class that is a total with {RowFilter.Option}.");
        }
        else if (scan.Layout.Agency is null)
        {
            remarks.Note($"Counted as trucks: {trucks}. As cars: {others} ({Option}).");
        }

        return classes;
    }

    private static string Listed(IEnumerable<string> names) => names.Any() ? Spelling.Few(names.Select(Spelling.Quote), MostListed) : "none";

    /// <summary>Of "9", "Class 9" or "F09".</summary>
    private static int? NumberOf(string name) => Numbered().Match(name) is { Success: true } match ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;

    /// <summary>Whether an item of the option, such as "Bus", "9" or "4-13", names a class.</summary>
    private static bool Names(string item, string name)
    {
        var ends = item.Split(["..", "-"], StringSplitOptions.TrimEntries).Select(NumberOf).ToList();
        return Spelling.Alike.Equals(item, name) || (NumberOf(name) >= ends[0] && NumberOf(name) <= ends[^1]);
    }

    [GeneratedRegex(@"^[\p{L} _]*([0-9]{1,2})(?:[.,]0+)?$")]
    private static partial Regex Numbered();
}
