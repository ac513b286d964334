namespace MergeTraci.Studies.Counts;

/// <summary>What agencies say about a row beside its measurements.</summary>
internal sealed class Quality(CountLayout layout, NumberCells numbers)
{
    /// <summary>PeMS counts a point for each lane and each interval of this length.</summary>
    private const double LanePointSeconds = 300;

    private static readonly string[] Names = ["observed", "lanepoints", "gebruikteminutenintensiteit", "dataerrorintensiteit", "technicalexclusion", "qualityindex"];

    private readonly Column? _observed = layout.Agency is null ? null : layout[Names[0]];
    private readonly Column? _lanePoints = layout[Names[1]];
    private readonly Column? _minutesUsed = layout[Names[2]];
    private readonly Column? _error = layout[Names[3]];
    private readonly Column? _excluded = layout[Names[4]];
    private readonly Column? _minutesReported = layout.Agency?.SlotSeconds is null ? null : layout[Names[5]];

    public static IEnumerable<Column?> Columns(CountLayout layout) => Names.Select(name => layout[name]);

    /// <summary>Whether nothing was measured, whatever the row's flow says.</summary>
    public bool IsVoid(CountRow row) => numbers.Small(row, _minutesUsed).Value == 0;

    /// <summary>Why the row's flow may be wrong, or null.</summary>
    public string? Doubt(CountRow row) => numbers.Small(row, _observed).Value < 100 ? "partly imputed by PeMS (% Observed is below 100)"
        : IsMarked(row[_error]) || IsMarked(row[_excluded]) ? "marked as faulty by NDW"
        : numbers.Small(row, _minutesReported).Value is > 0 and < 15 ? "from fewer than 15 minutes of readings (Quality Index)"
        : null;

    /// <summary>The number of lanes behind a total, if the row shows it.</summary>
    public int? Lanes(CountRow row, double intervalSeconds) =>
        numbers.Small(row, _lanePoints).Value / (double.IsNaN(intervalSeconds) ? 1 : intervalSeconds / LanePointSeconds) is >= 1 and <= 12 and var lanes && double.IsInteger(lanes) ? (int)lanes : null;

    /// <summary>Any mark counts, such as the list "i,v" of what is excluded, but no word or number for "none".</summary>
    private static bool IsMarked(string cell) => !NumberCells.IsMissing(cell) && Spelling.Plain(cell) is not ("false" or "no") && NumberText.Read(cell)?.Values.Min() is not <= 0;
}
