using Parquet;
using Parquet.Schema;

namespace MergeTraci.Reports;

/// <summary>A column of an export, defined once for both formats.</summary>
internal sealed record ExportColumn<TRow>(DataField Field, Func<TRow, object?> Cell, Func<ParquetRowGroupWriter, TRow[], Task> WriteParquet);

/// <summary>The columns of an export, in order.</summary>
internal sealed class ExportColumns<TRow> : List<ExportColumn<TRow>>
{
    public void Add<T>(string name, Func<TRow, T> value)
        where T : struct
    {
        var field = new DataField<T>(name);
        Add(new(field, row => value(row), (group, rows) => group.WriteAsync<T>(field, Array.ConvertAll(rows, row => value(row)).AsMemory())));
    }

    /// <summary>Null is an empty cell.</summary>
    public void Add<T>(string name, Func<TRow, T?> value)
        where T : struct
    {
        var field = new DataField<T?>(name);
        Add(new(field, row => value(row), (group, rows) => group.WriteAsync<T>(field, Array.ConvertAll(rows, row => value(row)).AsMemory())));
    }

    public void Add(string name, Func<TRow, string> value)
    {
        var field = new DataField<string>(name);
        Add(new(field, value, (group, rows) => group.WriteAsync(field, Array.ConvertAll(rows, row => value(row)))));
    }

    /// <summary>The same for rows that know their merge, which may be shown in a last column.</summary>
    public ExportColumns<(string Merge, TRow Row)> AtMerges(bool showsMerge)
    {
        var columns = new ExportColumns<(string Merge, TRow Row)>();
        foreach (var column in this)
        {
            columns.Add(new(column.Field, each => column.Cell(each.Row), (group, rows) => column.WriteParquet(group, Array.ConvertAll(rows, each => each.Row))));
        }

        if (showsMerge)
        {
            columns.Add("merge", each => each.Merge);
        }

        return columns;
    }
}
