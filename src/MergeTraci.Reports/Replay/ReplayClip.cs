using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>
/// Packs the frames of the measured section for replay.js, up to a fixed size. A frame is its time (float64), its number of
/// vehicles (uint16) and its signal (uint8), then a column for each of: id (uint16, wrapped), position (uint16 across the view),
/// lane and flags (uint8), speed (uint8, km/h) and length (uint8, in quarter metres). All is little-endian and gzipped.
/// </summary>
internal sealed class ReplayClip(Header header, double from) : IRecordingReader
{
    /// <summary>About 600,000 vehicle positions, which pack to some 2 MB.</summary>
    public const int MaxBytes = 4_200_000;

    public const int BytesPerVehicle = 7;

    /// <summary>The least time between two frames, in seconds.</summary>
    public const double ShortestGap = 0.5;

    private const int FrameHead = 11;

    private readonly List<byte> _bytes = [];
    private readonly List<RecordedVehicle> _inView = [];
    private double _first = double.NaN, _last = double.NegativeInfinity;
    private bool _full;

    /// <summary>On a corridor, the merge's name. The clip then has all of the merge's share of the road.</summary>
    public string? Merge { get; init; }

    public double Until { get; init; } = double.PositiveInfinity;

    public bool IsEmpty => _bytes.Count == 0;

    public string Caption
    {
        get
        {
            var road = Merge is null ? "The measured section" : "The road around the merge that you choose,";
            var why = _full || from > 0 || Until < header.DurationSeconds ? ", which is as much of the run as keeps this page small" : "";
            return FormattableString.Invariant($"{road} from {_first:0} s to {_last:0} s{why}. Drag across the upper strip to move the close-up.");
        }
    }

    /// <summary>The road as JSON.</summary>
    public string Road => field ??= JsonSerializer.Serialize(new
    {
        start = Start,
        end = End,
        lanes = header.MainlineLanes,
        mainlineStart = header.MainlineStart,
        rampStart = header.RampStart,
        laneEnd = header.AccelerationLaneEnd,
        signal = header.HasRampSignal ? header.RampSignal : (double?)null,
        limitKmh = Math.Round(Core.Units.ToKmh(header.MainlineSpeed)),
        warmUp = header.WarmUpSeconds,
    });

    /// <summary>The frames in base 64. They are packed on first use, when all have been read.</summary>
    public string Frames => field ??= Pack();

    private double Start => Math.Min(Math.Min(Merge is null ? header.SectionMainlineStart : header.MainlineStart, header.SectionRampStart), -50);

    private double End => Math.Max(Merge is null ? header.SectionEnd : header.End, header.AccelerationLaneEnd);

    public void Read(Entry entry)
    {
        if (_full || entry.Frame is not { } frame || frame.Time < from || frame.Time > Until || frame.Time - _last < ShortestGap)
        {
            return;
        }

        var vehicles = InView(frame);
        var count = vehicles.Length;
        var bytes = new byte[FrameHead + (BytesPerVehicle * count)].AsSpan();
        _full = _bytes.Count + bytes.Length > MaxBytes;
        if (_full)
        {
            return;
        }

        BinaryPrimitives.WriteDoubleLittleEndian(bytes, frame.Time);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[8..], (ushort)count);
        bytes[10] = (byte)(frame.RampSignalRed ? 1 : 0);
        var columns = bytes[FrameHead..];
        for (var i = 0; i < count; i++)
        {
            var vehicle = vehicles[i];
            BinaryPrimitives.WriteUInt16LittleEndian(columns[(2 * i)..], unchecked((ushort)vehicle.Id));
            BinaryPrimitives.WriteUInt16LittleEndian(columns[(2 * (count + i))..], (ushort)Math.Round((vehicle.Position - Start) / (End - Start) * ushort.MaxValue));
            columns[(4 * count) + i] = (byte)(Math.Min(vehicle.Lane, 15) | (vehicle.IsCav ? 16 : 0) | (vehicle.FromRamp ? 32 : 0) | ((int)vehicle.Role << 6));
            columns[(5 * count) + i] = byte.CreateSaturating(Math.Round(Core.Units.ToKmh(vehicle.Speed)));
            columns[(6 * count) + i] = byte.CreateSaturating(Math.Round(vehicle.Length * 4));
        }

        (_first, _last) = (IsEmpty ? frame.Time : _first, frame.Time);
        _bytes.AddRange(bytes);
    }

    private ReadOnlySpan<RecordedVehicle> InView(Frame frame)
    {
        _inView.Clear();
        foreach (var vehicle in frame.Vehicles())
        {
            if (vehicle.Position >= Start && vehicle.Position <= End && _inView.Count < ushort.MaxValue)
            {
                _inView.Add(vehicle);
            }
        }

        return CollectionsMarshal.AsSpan(_inView);
    }

    private string Pack()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(CollectionsMarshal.AsSpan(_bytes));
        }

        return Convert.ToBase64String(packed.ToArray());
    }
}
