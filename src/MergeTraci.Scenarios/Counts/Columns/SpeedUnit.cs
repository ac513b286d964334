using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>A unit of measured speeds.</summary>
internal sealed record SpeedUnit(string Name, double InKmh)
{
    public static SpeedUnit Kmh { get; } = new("km/h", 1);

    public static SpeedUnit Mph { get; } = new("mph", 1.609344);

    public static SpeedUnit Mps { get; } = new("m/s", Units.ToKmh(1));

    /// <summary>From the header, the layout or the title. Null where none of them says it.</summary>
    public static SpeedUnit? Of(Column column, CountLayout layout) => In(column.Said) ?? layout.Agency?.SpeedUnit ?? InTitle(Column.Words(layout.Table.Title));

    /// <summary>A title may also give a speed limit, so only "speeds in mph" and the like count.</summary>
    private static SpeedUnit? InTitle(string words) =>
        words.Split(["speeds in ", "speed in "], 2, StringSplitOptions.None) is [_, var rest] ? In(string.Join(' ', rest.Split(' ').Take(3))) : null;

    private static SpeedUnit? In(string words)
    {
        bool Says(params string[] names) => names.Any(name => $" {words} ".Contains($" {name} ", StringComparison.Ordinal));
        return words switch
        {
            _ when Says("mph", "mi per h") => Mph,
            _ when Says("m per s", "mps") => Mps,
            _ when Says("kmh", "kph", "km per h", "km h") => Kmh,
            _ => null,
        };
    }
}
