using System.Collections;
using System.Globalization;
using System.Text.Json;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>An option's single value to and from text.</summary>
internal static class OptionText
{
    public static string NameOf(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static IEnumerable<string> NamesOf(Type enumeration) => Enum.GetValues(enumeration).Cast<Enum>().Select(NameOf);

    public static string Format(object? value) => value switch
    {
        null => "",
        string text => text,
        bool flag => flag ? "true" : "false",
        Enum choice => NameOf(choice),
        DemandLevel level => FormattableString.Invariant($"{level.StartSeconds}:{level.MainlineVehPerHour}:{level.RampVehPerHour}:{level.CavShare}{Format(level.Mix)}"),
        TrafficMix mix => $":{Format(mix.LaneVehPerHour)}:{Format(mix.MainlineTruckShares)}:{Format(mix.RampTruckShare)}{(mix.RampsVehPerHour is [] ? "" : ":" + Format(mix.RampsVehPerHour))}",
        KeyValuePair<string, object> parameter => $"{parameter.Key}={Format(parameter.Value)}",
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        IEnumerable list => string.Join(' ', list.Cast<object>().Select(Format)),
        _ => value.ToString() ?? "",
    };

    /// <summary>The names in a list that is typed as one text, such as "4-13, Bus" or "3+2+1".</summary>
    public static string[] Items(string text) => text.Split([',', ';', '+'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Reads a value of the option's own type, or of its elements' type.</summary>
    public static object Parse(OptionNode option, Type type, string text)
    {
        if (type == typeof(string))
        {
            return text;
        }

        var plain = Spelling.Plain(text);
        if (type.IsEnum)
        {
            return Enum.GetValues(type).Cast<Enum>().FirstOrDefault(choice => Spelling.Plain(choice.ToString()) == plain)
                ?? throw new InputException($"{option.Path} cannot be {Spelling.Quote(text)}. {Spelling.Hint(text, NamesOf(type))}");
        }

        if (type == typeof(bool))
        {
            return text.Trim().ToLowerInvariant() switch
            {
                "true" or "yes" or "on" or "1" => true,
                "false" or "no" or "off" or "0" => false,
                _ => throw new InputException($"{option.Path} must be true or false, not {Spelling.Quote(text)}."),
            };
        }

        return FromNumber(option, type, Number(option, text));
    }

    public static object FromNumber(OptionNode option, Type type, double number)
    {
        if (!double.IsFinite(number))
        {
            throw new InputException($"{option.Path} is too large a number.");
        }

        if (type != typeof(double) && type != typeof(float) && (!double.IsInteger(number) || Math.Abs(number) > int.MaxValue))
        {
            throw new InputException($"{option.Path} must be a whole number up to {int.MaxValue}, not {Format(number)}.");
        }

        // Adding zero turns -0 into 0, which is the same input.
        return Convert.ChangeType(number + 0.0, type, CultureInfo.InvariantCulture);
    }

    private static double Number(OptionNode option, string text)
    {
        var readings = NumberText.Read(text) ?? throw new InputException($"{option.Path} must be a number, not {Spelling.Quote(text)}.");
        if (readings.IsPercent && !option.IsShare && !option.Name.Contains("Percent", StringComparison.Ordinal))
        {
            throw new InputException($"{option.Path} is not a share, so it cannot be {Spelling.Quote(text)}.");
        }

        var possible = readings.Values.Where(value => value <= (option.Range?.Maximum ?? double.MaxValue) && value >= (option.Range?.Minimum ?? double.MinValue)).ToList();
        if (possible.Count > 1 && !readings.IsPercent)
        {
            throw new InputException($"{option.Path}: {Spelling.Quote(text)} may mean {Format(possible.Max())} or {Format(possible.Min())}. Write it without a thousands separator, or with another number of decimals.");
        }

        var number = possible.Count == 1 ? possible[0] : readings.Values.Min();
        return readings.IsPercent && option.IsShare ? NumberText.FromPercent(number) : number;
    }
}
