using CsCheck;
using Google.Protobuf;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Studies.Tests.Recordings;

/// <summary>The quick writer and reader of frames, held against Protobuf's own.</summary>
public sealed class FrameBytesTests
{
    private static Gen<Frame> Frames(Gen<int> numbers) =>
        Gen.Select(Gen.OneOf(Gen.Const(0.0), Gen.Double[0.1, 1e6]), Gen.Bool, numbers.Array[6].Array[0, 400], (time, red, vehicles) => new Frame
        {
            Time = time,
            RampSignalRed = red,
            LaneCounts = { 0, (uint)vehicles.Length },
            Ids = { vehicles.Select(vehicle => vehicle[0]) },
            PositionsCm = { vehicles.Select(vehicle => -vehicle[1]) },
            SpeedsCmPerS = { vehicles.Select(vehicle => vehicle[2]) },
            AccelerationsCmPerS2 = { vehicles.Select(vehicle => vehicle[3] - 500) },
            LengthsCm = { vehicles.Select(vehicle => vehicle[4]) },
            Flags = { vehicles.Select(vehicle => (uint)vehicle[5]) },
        });

    [Fact]
    public void A_frame_is_packed_into_protobufs_bytes() => Frames(Gen.Int).Sample(frame =>
    {
        using var expected = new MemoryStream();
        new Entry { Frame = frame }.WriteDelimitedTo(expected);

        Assert.Equal(expected.ToArray(), new FramePacker().Pack(frame).ToArray());
    }, seed: "0000000000a1", iter: 100, threads: 1);

    [Fact]
    public void A_usual_frame_is_read_quickly() => Frames(Gen.Int[0, 100_000_000]).Sample(
        frame => Assert.Equal(frame, FrameParser.TryParse(new Entry { Frame = frame }.ToByteArray())?.Frame), seed: "0000000000a1", iter: 100, threads: 1);

    [Fact]
    public void Changed_bytes_are_read_as_protobuf_reads_them_or_left_to_it()
    {
        var (read, left) = (0, 0);
        Gen.Select(Frames(Gen.Int[0, 1000]), Gen.Int[0, 40], Gen.Byte).Sample((frame, place, mask) =>
        {
            var bytes = new Entry { Frame = frame }.ToByteArray();
            bytes[place % bytes.Length] ^= mask;
            if (FrameParser.TryParse(bytes) is { } entry)
            {
                Assert.Equal(Entry.Parser.ParseFrom(bytes), entry);
                read++;
            }
            else
            {
                left++;
            }
        }, seed: "0000000000a1", iter: 500, threads: 1);

        Assert.True(read > 0 && left > 0);
    }
}
