namespace MergeTraci.Studies.Counts;

/// <summary>Tells the cells of a header from those of data.</summary>
internal static class HeaderCells
{
    public static int Filled(this string[] row) => row.Count(cell => cell.Length > 0);

    /// <summary>The number of cells up to the last that holds something.</summary>
    public static int Width(this string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) + 1;

    public static bool IsNumber(string cell) => NumberText.Read(cell) is not null;

    /// <summary>Whether it is a clock time or an interval, perhaps with a date.</summary>
    public static bool IsClock(string cell)
    {
        var time = ClockText.ReadInterval(cell)?.Start ?? ClockText.Read(cell);
        return time is { } clock && clock.Date != cell && (clock.Date.Length == 0 || DateText.Read(clock.Date).IsDate);
    }

    /// <summary>Whether it is a number, a time or a date, and so no name.</summary>
    public static bool IsValue(string cell) => IsNumber(cell) || IsClock(cell) || DateText.Read(cell).IsDate;

    public static bool LooksLikeData(this string[] row) => row.Any(IsNumber) && 2 * row.Count(IsValue) >= row.Filled();
}
