using System.Text;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A table of demand over time, with the columns time, mainline, ramp and perhaps cav.</summary>
internal sealed class DemandFile
{
    private readonly string _path;
    private readonly DemandLevel[] _levels;
    private readonly bool _hasShares;

    private DemandFile(string path, DemandLevel[] levels, bool hasShares) => (_path, _levels, _hasShares) = (path, levels, hasShares);

    public static DemandFile Read(string path)
    {
        // Only titles and spaces between digits can lie outside ASCII, so any single-byte code page reads alike.
        var text = TextFile.Read(path, InputLimits.DemandMegabytes, Encoding.Latin1);
        return JsonFile.Within(path, () =>
        {
            var table = DemandTable.Find(text);
            var (numbers, rows) = (new NumberColumns(table), table.Rows);
            var (times, mainline, ramp) = (TimeColumn.Seconds(table, numbers), numbers.Flows(DemandColumn.Mainline), numbers.Flows(DemandColumn.Ramp));
            var shares = table.HasShares ? numbers.Shares() : null;
            var levels = new DemandLevel[rows.Count];
            for (var i = 0; i < levels.Length; i++)
            {
                var level = levels[i] = new DemandLevel(times[i], mainline[i], ramp[i], shares?[i] ?? 0);
                JsonFile.Within($"line {rows[i].Line}", () =>
                {
                    ScenarioChecks.Check(level);
                    return level;
                });
            }

            return new DemandFile(path, levels, table.HasShares);
        });
    }

    /// <summary>Sets the profile. Unless a duration was given, the last row lasts as long as the one before it.</summary>
    public void ApplyTo(DemandOptions demand, bool keepDuration)
    {
        demand.Profile = _hasShares ? _levels : Array.ConvertAll(_levels, level => level with { CavShare = demand.CavShare });
        if (!keepDuration && _levels is [.., var previous, var last])
        {
            demand.DurationSeconds = last.StartSeconds + (last.StartSeconds - previous.StartSeconds);
        }
    }

    public override string ToString() => Path.GetFileName(_path);
}
