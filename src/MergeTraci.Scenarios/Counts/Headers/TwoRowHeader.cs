namespace MergeTraci.Studies.Counts;

/// <summary>Makes one header of two rows, in which an upper name spans the lower ones up to the next: "Main" over "car" and "truck".</summary>
internal static class TwoRowHeader
{
    /// <summary>Whether the row under a header names the columns that an upper name spans.</summary>
    public static bool Continues(CountLayout upper, string[] lower)
    {
        var header = upper.Table.Header;
        var time = (upper.Time ?? upper.End)?.Index ?? 0;

        // The only numbers in it are those of lanes or classes.
        var holdsNames = !lower.Any(cell => HeaderCells.IsValue(cell) && cell.Length > 2) && !HeaderCells.IsValue(lower.ElementAtOrDefault(time) ?? "");
        return holdsNames && lower is not [['#', ..], ..] && lower.Index().Skip(1).Any(cell => cell.Item.Length > 0 && IsSpanned(header, cell.Index));
    }

    public static Table Join(Table upper, Table lower)
    {
        var header = new string[Math.Max(upper.Header.Length, lower.Header.Length)];
        var group = "";
        for (var i = 0; i < header.Length; i++)
        {
            var top = upper.Header.ElementAtOrDefault(i) ?? "";
            var bottom = lower.Header.ElementAtOrDefault(i) ?? "";
            header[i] = Name(top.Length > 0 || bottom.Length == 0 ? top : group, bottom);
            if (top.Length > 0)
            {
                group = ColumnNames.IsKey(top) || ColumnNames.IsKey(bottom) ? "" : top;
            }
        }

        return lower with { Header = header, Title = upper.Title, HeaderRows = 2 };
    }

    private static bool IsSpanned(string[] header, int column) => column >= header.Length || header[column].Length == 0 || header[column] == header[column - 1];

    /// <summary>In a column of times or stations, the other row's cell only labels that row: "Time" over "Class".</summary>
    private static string Name(string top, string bottom)
    {
        if (top == bottom || ColumnNames.IsTime(bottom))
        {
            return ColumnNames.IsTime(top) && TimeForm.IsUnit(bottom) ? $"{top} ({bottom})" : bottom;
        }

        if (ColumnNames.IsKey(top))
        {
            return TimeForm.IsUnit(bottom) ? $"{top} ({bottom.Trim('(', ')', '[', ']')})" : top;
        }

        // What is in brackets stays at the end.
        var upper = Column.Of(0, top);
        return string.Join(' ', new[] { upper.Name, bottom, upper.Remark }.Where(part => part.Length > 0));
    }
}
