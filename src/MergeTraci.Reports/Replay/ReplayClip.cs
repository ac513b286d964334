using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;
using MergeTraci.Core;
using MergeTraci.Studies.Recordings;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>Packs a window of the measured section for the replay, up to a fixed size. It is a gzipped run of <see cref="ReplayFrame"/>s.</summary>
internal sealed class ReplayClip(Header header, TimeWindow window) : IRecordingReader
{
    /// <summary>So many positions of vehicles pack to some 2 MB.</summary>
    public const int MaxPositions = 600_000;

    /// <summary>The least time between two frames, in seconds.</summary>
    public const double ShortestGap = 0.5;

    private readonly List<byte> _bytes = [];
    private readonly ReplayVehicles _vehicles = new();
    private ReplayFrame? _frame;
    private double _first = double.NaN;
    private double _last = double.NegativeInfinity;
    private int _positions;
    private bool _isFull;
    private bool _hasEnded;

    /// <summary>On a corridor, the merge's name. The clip then has all of the merge's share of the road.</summary>
    public string? Merge { get; init; }

    /// <summary>Whether the user chose the window.</summary>
    public bool IsChosen { get; init; }

    public bool IsEmpty => _frame is null;

    public string Caption
    {
        get
        {
            var road = Merge is null ? "The measured section" : "The road around the merge that you choose,";
            var isCut = _isFull || (!IsChosen && window.Seconds < header.DurationSeconds);
            var why = isCut ? ", which is as much as keeps this page small; \"mergetraci report --from --to\" shows another time" : "";
            return Invariant($"{road} from {_first:0} s to {_last:0} s{why}. Drag across the upper strip to move the close-up. ")
                + "Point at a vehicle there to see its command, and click it to follow it.";
        }
    }

    /// <summary>The road and the list of vehicles, as JSON.</summary>
    public string Road => field ??= JsonSerializer.Serialize(new
    {
        start = Start,
        end = End,
        lanes = header.MainlineLanes,
        mainlineStart = header.MainlineStart,
        rampStart = header.RampStart,
        laneEnd = header.AccelerationLaneEnd,
        signal = header.HasRampSignal ? header.RampSignal : (double?)null,
        limitKmh = Math.Round(Units.ToKmh(header.MainlineSpeed)),
        warmUp = header.WarmUpSeconds,
        step = header.StepSeconds,
        hasTrace = header.HasTrace,
        vehicles = _vehicles.Rows,
    });

    /// <summary>The frames in base 64. They are packed on first use, when all have been read.</summary>
    public string Frames => field ??= Pack();

    private double Start => Math.Min(Math.Min(Merge is null ? header.SectionMainlineStart : header.MainlineStart, header.SectionRampStart), -50);

    private double End => Math.Max(Merge is null ? header.SectionEnd : header.End, header.AccelerationLaneEnd);

    public void Read(Entry entry)
    {
        if (_hasEnded)
        {
            return;
        }

        if (entry.Frame is { } frame)
        {
            Take(frame);
        }
        else if (entry.Trace is { } trace)
        {
            _frame?.AddCommands(trace);
        }
        else if (entry.Asked is { } asked && asked.Time == _last)
        {
            _frame?.AddShownLimits(asked);
        }
    }

    private void Take(Frame frame)
    {
        if (frame.Time < window.From || frame.Time - _last < ShortestGap)
        {
            return;
        }

        _isFull = frame.Time <= window.To && (_positions >= MaxPositions || !_vehicles.HasRoomFor(frame.Ids.Count));
        _hasEnded = _isFull || frame.Time > window.To;
        if (_hasEnded)
        {
            return;
        }

        _first = IsEmpty ? frame.Time : _first;
        _last = frame.Time;
        _frame?.WriteTo(_bytes);
        _frame ??= new ReplayFrame(_vehicles, Start, End);
        _positions += _frame.Begin(frame);
    }

    private string Pack()
    {
        _frame?.WriteTo(_bytes);
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            gzip.Write(CollectionsMarshal.AsSpan(_bytes));
        }

        return Convert.ToBase64String(packed.ToArray());
    }
}
