using System.Diagnostics;

namespace MergeTraci.Traci;

/// <summary>One value of a command. Its C# type picks its type on the wire, and numbers are not boxed.</summary>
internal readonly struct Argument
{
    private const byte Untagged = 0xff;

    private readonly byte _tag;
    private readonly double _number;
    private readonly object? _value;

    private Argument(byte tag, double number) => (_tag, _number) = (tag, number);

    private Argument(object value) => _value = value ?? throw new ArgumentNullException(nameof(value));

    public static implicit operator Argument(double value) => new(TypeTag.Double, value);

    public static implicit operator Argument(int value) => new(TypeTag.Integer, value);

    public static implicit operator Argument(string value) => new(value);

    public static implicit operator Argument(TraciColor value) => new(TypeTag.Color, (uint)(value.Red << 24 | value.Green << 16 | value.Blue << 8 | value.Alpha));

    public static implicit operator Argument(Position2D value) => new(value);

    public static implicit operator Argument(GeoPosition value) => new(value);

    public static implicit operator Argument(RoadPosition value) => new(value);

    public static Argument Byte(int value) => new(TypeTag.Byte, checked((sbyte)value));

    public static Argument UnsignedByte(int value) => new(TypeTag.UnsignedByte, checked((byte)value));

    public static Argument Flag(bool value) => UnsignedByte(value ? 1 : 0);

    /// <summary>A byte with no type in front.</summary>
    public static Argument Bare(int value) => new(Untagged, unchecked((byte)value));

    public static Argument Strings(IReadOnlyList<string> values) =>
        values.Any(value => value is null) ? throw new ArgumentException("The list holds a null.", nameof(values)) : new(values);

    public static Argument Doubles(IReadOnlyList<double> values) => new(values.ToArray());

    public static Argument Shape(IReadOnlyList<Position2D> points) => new(points.ToArray());

    public static Argument Compound(params Argument[] values) => new(values);

    public static void WriteCompound(TraciWriter writer, ReadOnlySpan<Argument> values)
    {
        writer.WriteCompound(values.Length);
        foreach (var value in values)
        {
            value.WriteTo(writer);
        }
    }

    public void WriteTo(TraciWriter writer)
    {
        if (_value is Argument[] values)
        {
            WriteCompound(writer, values);
            return;
        }

        _ = (_value, _tag) switch
        {
            (null, TypeTag.Double) => writer.WriteDouble(_number),
            (null, TypeTag.Integer) => writer.WriteInt((int)_number),
            (null, TypeTag.Byte) => writer.WriteByte((int)_number),
            (null, TypeTag.UnsignedByte) => writer.WriteUnsignedByte((int)_number),
            (null, TypeTag.Color) => writer.Raw(TypeTag.Color).RawInt(unchecked((int)(uint)_number)),
            (null, Untagged) => writer.Raw((byte)_number),
            (string text, _) => writer.WriteString(text),
            (IReadOnlyList<string> strings, _) => writer.WriteStrings(strings),
            (double[] numbers, _) => writer.WriteDoubles(numbers),
            (Position2D[] points, _) => writer.WriteShape(points),
            (Position2D point, _) => writer.WritePosition(point),
            (GeoPosition point, _) => writer.WritePosition(point),
            (RoadPosition point, _) => writer.WritePosition(point),
            _ => throw new UnreachableException(),
        };
    }
}
