using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace MergeTraci.Traci;

/// <summary>Appends typed values to the command that a <see cref="TraciBatch"/> began last. Calls chain.</summary>
public sealed class TraciWriter
{
    private byte[] _buffer = new byte[8192];

    internal TraciWriter()
    {
    }

    internal int Length { get; set; }

    internal byte[] Buffer => _buffer;

    /// <summary>Announces a compound of the next <paramref name="count"/> values.</summary>
    public TraciWriter WriteCompound(int count) => Raw(TypeTag.Compound).RawInt(count);

    /// <summary>Writes a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TraciWriter WriteDouble(double value) => Raw(TypeTag.Double).RawDouble(value);

    /// <summary>Writes a 32-bit integer.</summary>
    public TraciWriter WriteInt(int value) => Raw(TypeTag.Integer).RawInt(value);

    /// <summary>Writes a signed byte.</summary>
    public TraciWriter WriteByte(int value) => Raw(TypeTag.Byte).Raw((byte)checked((sbyte)value));

    /// <summary>Writes an unsigned byte.</summary>
    public TraciWriter WriteUnsignedByte(int value) => Raw(TypeTag.UnsignedByte).Raw(checked((byte)value));

    /// <summary>Writes a string.</summary>
    public TraciWriter WriteString(TraciText value) => Raw(TypeTag.String).RawText(value);

    /// <summary>Writes a list of strings.</summary>
    public TraciWriter WriteStrings(IReadOnlyList<string> values)
    {
        Raw(TypeTag.StringList).RawInt(values.Count);
        for (var i = 0; i < values.Count; i++)
        {
            RawText(values[i]);
        }

        return this;
    }

    /// <summary>Writes a list of doubles.</summary>
    public TraciWriter WriteDoubles(ReadOnlySpan<double> values)
    {
        Raw(TypeTag.DoubleList).RawInt(values.Length);
        foreach (var value in values)
        {
            RawDouble(value);
        }

        return this;
    }

    /// <summary>Writes a colour.</summary>
    public TraciWriter WriteColor(TraciColor value) => Raw(TypeTag.Color).Raw(value.Red).Raw(value.Green).Raw(value.Blue).Raw(value.Alpha);

    /// <summary>Writes a point in the plane.</summary>
    public TraciWriter WritePosition(Position2D value) => Raw(TypeTag.Position2D).RawDouble(value.X).RawDouble(value.Y);

    /// <summary>Writes a point on the globe.</summary>
    public TraciWriter WritePosition(GeoPosition value) => Raw(TypeTag.LonLat).RawDouble(value.Longitude).RawDouble(value.Latitude);

    /// <summary>Writes a point on an edge.</summary>
    public TraciWriter WritePosition(RoadPosition value) =>
        Raw(TypeTag.RoadPosition).RawText(value.EdgeId).RawDouble(value.Position).Raw(checked((byte)value.LaneIndex));

    /// <summary>Writes a polygon or a polyline.</summary>
    public TraciWriter WriteShape(ReadOnlySpan<Position2D> points)
    {
        Raw(TypeTag.Polygon);
        _ = points.Length is > 0 and <= byte.MaxValue ? Raw((byte)points.Length) : Raw(0).RawInt(points.Length);
        foreach (var point in points)
        {
            RawDouble(point.X).RawDouble(point.Y);
        }

        return this;
    }

    /// <summary>Writes bytes as they are, with no type in front.</summary>
    public TraciWriter WriteRaw(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Take(bytes.Length));
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TraciWriter Raw(byte value)
    {
        Take(1)[0] = value;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TraciWriter RawInt(int value)
    {
        BinaryPrimitives.WriteInt32BigEndian(Take(sizeof(int)), value);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TraciWriter RawDouble(double value)
    {
        BinaryPrimitives.WriteDoubleBigEndian(Take(sizeof(double)), value);
        return this;
    }

    internal TraciWriter RawText(TraciText value)
    {
        if (value.Text is not { } text)
        {
            return RawInt(value.Utf8.Length).WriteRaw(value.Utf8);
        }

        var length = Encoding.UTF8.GetByteCount(text);
        Encoding.UTF8.GetBytes(text, RawInt(length).Take(length));
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<byte> Take(int count)
    {
        var start = Length;
        if (count > _buffer.Length - start)
        {
            Grow(count);
        }

        Length = start + count;
        return _buffer.AsSpan(start, count);
    }

    private void Grow(int count) => Array.Resize(ref _buffer, Math.Max(checked(Length + count), _buffer.Length * 2));
}
