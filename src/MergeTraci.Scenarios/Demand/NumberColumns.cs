namespace MergeTraci.Studies;

/// <summary>Reads a demand table's numbers. The cells that can be read in one way only show what "1,500" means in the others.</summary>
internal sealed class NumberColumns
{
    private static readonly string[] FlowUnits = ["vehh", "vph", "vehperh", "vehiclesh", "vehiclesperh", "pcuh", "perlane"];

    private readonly DemandTable _table;
    private readonly bool _seenPoint;
    private readonly bool _seenComma;

    public NumberColumns(DemandTable table)
    {
        _table = table;
        foreach (var number in table.Rows.SelectMany(row => row.Cells).Select(NumberText.Read))
        {
            _seenPoint |= number is { WithComma: null };
            _seenComma |= number is { WithPoint: null };
        }
    }

    public double[] Flows(DemandColumn column)
    {
        var unit = _table.UnitOf(column).Replace("flow", "", StringComparison.Ordinal);
        return unit.Length > 0 && !FlowUnits.Any(known => unit.StartsWith(known, StringComparison.Ordinal))
            ? throw _table.Header.Error(column, "names a unit other than veh/h. Give the flows in veh/h per lane.")
            : [.. _table.Rows.Select(row => Plain(row, column))];
    }

    public double[] Shares()
    {
        var header = _table.Header[DemandColumn.Cav];
        var inPercent = header.Contains('%', StringComparison.Ordinal) || header.Contains("percent", StringComparison.OrdinalIgnoreCase);
        var cells = _table.Rows.Select(row => Read(row, DemandColumn.Cav)).ToList();
        if (inPercent && cells.TrueForAll(cell => !cell.IsPercent && cell.Value <= 1) && cells.Exists(cell => cell.Value > 0))
        {
            throw _table.Header.Error(DemandColumn.Cav, "says per cent, but no value is above 1. Remove that from the header, or put % behind each value.");
        }

        return [.. cells.Select(cell => cell.IsPercent || inPercent ? NumberText.FromPercent(cell.Value) : cell.Value)];
    }

    public double Plain(DemandRow row, DemandColumn column) =>
        Read(row, column) is (var value, IsPercent: false) ? value : throw row.Error(column, "is a percentage, and only cav may be one.");

    private (double Value, bool IsPercent) Read(DemandRow row, DemandColumn column)
    {
        var number = NumberText.Read(row[column]) ?? throw row.Error(column, row[column].Length == 0 ? "is empty. Fill it in, or remove the row." : "is not a number.");
        if (number is not { WithPoint: { } point, WithComma: { } comma } || point == comma)
        {
            return (number.Values.First(), number.IsPercent);
        }

        // A share is never in the thousands. Where commas separate the cells, "1,500" is not written for one and a half.
        var value = column == DemandColumn.Cav ? Math.Min(point, comma)
            : _seenPoint != _seenComma ? (_seenPoint ? point : comma)
            : _table.Separator == ',' && !_seenComma && point > comma ? point
            : throw row.Error(column, $"may mean {OptionText.Format(Math.Max(point, comma))} or {OptionText.Format(Math.Min(point, comma))}. Save the numbers without thousands separators, or with another number of decimals.");
        return (value, number.IsPercent);
    }
}
