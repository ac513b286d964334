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

    private const int FrameHead = 11;
    private const double ShortestGap = 0.5;

    private readonly double _start = Math.Min(Math.Min(header.SectionMainlineStart, header.SectionRampStart), -50);
    private readonly double _end = Math.Max(header.SectionEnd, header.AccelerationLaneEnd);
    private readonly List<byte> _bytes = [];
    private readonly List<RecordedVehicle> _inView = [];
    private double _first = double.NaN, _last = double.NegativeInfinity;
    private bool _full;

    public bool IsEmpty => _bytes.Count == 0;

    public string Caption => FormattableString.Invariant(
        $"The measured section from {_first:0} s to {_last:0} s{(_full || from > 0 ? ", which is as much of the run as keeps this page small" : "")}. Drag across the upper strip to move the close-up.");

    /// <summary>The road as JSON.</summary>
    public string Road => field ??= JsonSerializer.Serialize(new
    {
        start = _start,
        end = _end,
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

    public void Read(Entry entry)
    {
        if (_full || entry.Frame is not { } frame || frame.Time < from || frame.Time - _last < ShortestGap)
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
            BinaryPrimitives.WriteUInt16LittleEndian(columns[(2 * (count + i))..], (ushort)Math.Round((vehicle.Position - _start) / (_end - _start) * ushort.MaxValue));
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
            if (vehicle.Position >= _start && vehicle.Position <= _end && _inView.Count < ushort.MaxValue)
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
