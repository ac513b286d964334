using System.IO.Compression;
using Google.Protobuf;
using MergeTraci.Core;

namespace MergeTraci.Studies.Recordings;

/// <summary>A stored recording. It is read as a stream, so memory does not grow with the run's length.</summary>
internal sealed class Recording
{
    public const string FileName = "recording.pb.gz";
    public const uint FormatVersion = 1;

    /// <summary>A frame of a million vehicles is smaller.</summary>
    private const int MaxEntryBytes = 32 << 20;

    private readonly string _path;

    private Recording(string path)
    {
        _path = path;
        Header = RawEntries().FirstOrDefault()?.Header ?? throw Damaged("it does not start with a header");
        if (Header.FormatVersion > FormatVersion)
        {
            throw new InputException($"{path} is a recording of format {Header.FormatVersion}, and this MergeTraci reads format {FormatVersion}. Update MergeTraci.");
        }

        if (!IsPlausible(Header))
        {
            throw Damaged("its header describes no road");
        }
    }

    public Header Header { get; }

    public static Recording Open(string path) => File.Exists(path)
        ? new Recording(path)
        : throw new InputException($"There is no recording at {path}. A run made with --no-report has none: run its scenario.json again without that flag.");

    /// <summary>False also for a recording that cannot be opened.</summary>
    public static bool HasTrace(string path)
    {
        try
        {
            return Open(path).Header.HasTrace;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Frames, commands, passages and cycles, in the order of the run. Damage may show only at the end, where the checksum is.</summary>
    public IEnumerable<Entry> Entries()
    {
        var (frames, time) = (0ul, double.NegativeInfinity);
        End? end = null;
        foreach (var entry in RawEntries().Skip(1))
        {
            end ??= entry.End;
            if (entry.Frame is { } frame)
            {
                if (!frame.IsConsistent || frame.LaneCounts.Count != Header.MainlineLanes + 1 || !(frame.Time > time && frame.Time <= Header.DurationSeconds + 1))
                {
                    throw Damaged($"frame {frames + 1} makes no sense");
                }

                (frames, time) = (frames + 1, frame.Time);
            }

            if (entry.Trace is { IsConsistent: false })
            {
                throw Damaged($"the commands after frame {frames} make no sense");
            }

            yield return entry;
        }

        if (end?.Frames != frames)
        {
            throw Damaged($"it breaks off after {frames} frames");
        }
    }

    /// <summary>Feeds several readers in one pass over the file.</summary>
    public void Play(IReadOnlyList<IRecordingReader> readers, CancellationToken cancellation = default)
    {
        foreach (var entry in Entries())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var reader in readers)
            {
                reader.Read(entry);
            }
        }
    }

    private static bool IsPlausible(Header header) =>
        header is { FormatVersion: > 0, MainlineLanes: > 0 and < 100, FrameSeconds: > 0, DurationSeconds: > 0 and < 1e9, MainlineSpeed: > 0 and < 1e3 }
        && header is { MainlineStart: <= 0 and > -1e7, RampStart: <= 0 and > -1e7, End: > 0 and < 1e7, AccelerationLaneEnd: >= 0 and < 1e7 };

    private IEnumerable<Entry> RawEntries()
    {
        using var input = new BufferedStream(new GZipStream(File.OpenRead(_path), CompressionMode.Decompress), 1 << 16);
        var buffer = new byte[1 << 12];
        while (Next(input, ref buffer) is { } entry)
        {
            yield return entry;
        }
    }

    private Entry? Next(Stream input, ref byte[] buffer)
    {
        try
        {
            if (ReadLength(input) is not { } length)
            {
                return null;
            }

            buffer = buffer.Length < length ? new byte[length] : buffer;
            input.ReadExactly(buffer, 0, length);
            return FrameParser.TryParse(buffer.AsSpan(0, length)) ?? Entry.Parser.ParseFrom(buffer, 0, length);
        }
        catch (EndOfStreamException error)
        {
            throw Damaged("it breaks off in the middle of an entry", error);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidProtocolBufferException)
        {
            throw Damaged("its bytes are not those that were written", error);
        }
    }

    private static int? ReadLength(Stream input)
    {
        var length = 0;
        for (var shift = 0; shift <= 21; shift += 7)
        {
            var part = input.ReadByte();
            if (part < 0)
            {
                return shift == 0 ? null : throw new EndOfStreamException();
            }

            length |= (part & 0x7F) << shift;
            if (part < 0x80)
            {
                return length <= MaxEntryBytes ? length : throw new InvalidDataException("An entry is too long.");
            }
        }

        throw new InvalidDataException("An entry is too long.");
    }

    private InputException Damaged(string how, Exception? inner = null) =>
        new($"The recording {_path} is damaged: {how}. Run the scenario.json beside it again to make a new one.", inner);
}

/// <summary>Gathers something from a recording, entry by entry, in bounded memory.</summary>
internal interface IRecordingReader
{
    void Read(Entry entry);
}
