using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>The limits in force along one road, as stretches from downstream to upstream.</summary>
internal sealed class SpeedLimits
{
    private readonly double _usual;

    // Where zones overlap, the later one holds.
    private readonly SpeedZone[] _posted;
    private readonly double[] _starts;
    private readonly double[] _speeds;
    private readonly bool[] _commandedHere;
    private readonly Compliance _compliance;
    private readonly SpeedZone[] _commanded;
    private int _commandedCount;
    private bool _onlyLowers;

    private SpeedLimits(double usual, SpeedZone[] posted, Compliance compliance, int merges)
    {
        _compliance = compliance;
        _commanded = new SpeedZone[merges];
        (_usual, _posted) = (usual, posted);
        var most = (2 * (posted.Length + merges)) + 1;
        (_starts, _speeds, _commandedHere) = (new double[most], new double[most], new bool[most]);
        Divide();
    }

    public int Count { get; private set; }

    /// <summary>At most one zone for each merge. Where they overlap, the lowest holds.</summary>
    public ReadOnlySpan<SpeedZone> Commanded => _commanded.AsSpan(0, _commandedCount);

    public static SpeedLimits OfMainline(Site site, Compliance compliance, int merges) => new(site.MainlineSpeed, [.. site.MainlineLimits], compliance, merges);

    /// <summary>The acceleration lane has the mainline's limits.</summary>
    public static SpeedLimits OfRamp(Site site, Compliance compliance) => new(site.MainlineSpeed,
    [
        .. site.MainlineLimits,
        new SpeedZone(double.NegativeInfinity, site.MergePoint, site.RampSpeed),
        .. site.RampLimits.Select(zone => zone with { To = Math.Min(zone.To, site.MergePoint) }),
    ], compliance, merges: 1);

    /// <summary>Where a stretch starts. The last starts at minus infinity.</summary>
    public double StartOf(int stretch) => _starts[stretch];

    public double SpeedOf(int stretch) => _speeds[stretch];

    /// <summary>Whether drivers slow down before a stretch. They do for a lower posted limit; a commanded one takes hold where it starts.</summary>
    public bool IsAnticipated(int stretch) =>
        _speeds[stretch] < _speeds[stretch + 1] && !_commandedHere[stretch] && (_onlyLowers || !_commandedHere[stretch + 1]);

    [MethodImpl(Hot.Inline)]
    public double At(double position)
    {
        var stretch = 0;
        while (position < _starts[stretch])
        {
            stretch++;
        }

        return _speeds[stretch];
    }

    /// <summary>The limit that one driver heeds: the posted one, if it ignores a lower one that is commanded.</summary>
    [MethodImpl(Hot.Inline)]
    public double For(int id, bool isCav, double position) =>
        _commandedCount == 0 || _compliance.Obeys(id, isCav) ? At(position) : Math.Max(At(position), PostedAt(position));

    public void Command(ReadOnlySpan<SpeedZone> zones, bool onlyLowers)
    {
        _onlyLowers = onlyLowers;
        if (!zones.SequenceEqual(Commanded))
        {
            zones.CopyTo(_commanded);
            _commandedCount = zones.Length;
            Divide();
        }
    }

    /// <summary>The last border of a zone that lies before a position.</summary>
    private static double BorderBefore(double end, ReadOnlySpan<SpeedZone> zones)
    {
        var border = double.NegativeInfinity;
        foreach (var zone in zones)
        {
            border = Math.Max(border, zone.To < end ? zone.To : zone.From < end ? zone.From : border);
        }

        return border;
    }

    private double? CommandedAt(double position)
    {
        double? lowest = null;
        foreach (var zone in Commanded)
        {
            lowest = zone.Covers(position) && !(lowest <= zone.Speed) ? zone.Speed : lowest;
        }

        return lowest;
    }

    private double PostedAt(double position)
    {
        var speed = _usual;
        foreach (var zone in _posted)
        {
            speed = zone.From <= position && position < zone.To ? zone.Speed : speed;
        }

        return speed;
    }

    private void Divide()
    {
        Count = 0;
        for (var end = double.PositiveInfinity; end > double.NegativeInfinity;)
        {
            var start = Math.Max(BorderBefore(end, _posted), BorderBefore(end, Commanded));
            var posted = PostedAt(start);
            var commanded = CommandedAt(start);
            var speed = _onlyLowers ? Math.Min(commanded ?? posted, posted) : commanded ?? posted;
            Count += Count > 0 && _speeds[Count - 1] == speed ? 0 : 1;
            _starts[Count - 1] = start;
            _speeds[Count - 1] = speed;
            _commandedHere[Count - 1] = commanded is not null && !(_onlyLowers && speed == posted);
            end = start;
        }
    }
}
