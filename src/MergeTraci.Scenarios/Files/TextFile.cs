using System.Text;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>The one place that opens and decodes a user's text file.</summary>
internal static class TextFile
{
    /// <summary>The file's text, from UTF-8, UTF-16 or UTF-32, with line feeds.</summary>
    /// <param name="path">The file, which may be a pipe.</param>
    /// <param name="megabytes">The most that is read.</param>
    /// <param name="otherwise">For a file in none of these. By default its unknown bytes become U+FFFD.</param>
    public static string Read(string path, int megabytes, Encoding? otherwise = null)
    {
        using var file = Open(path);
        var bytes = Bytes(file, path, megabytes);
        return Decode(bytes, path, EncodingOf(bytes, otherwise));
    }

    /// <summary>A spreadsheet program keeps its file open for writing, which is no obstacle.</summary>
    public static Stream Open(string path) => Guarded(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

    /// <summary>From a file's first bytes.</summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes, Encoding? otherwise) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => otherwise is null || System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : otherwise,
    };

    /// <summary>The text of a file or of its start, with line feeds.</summary>
    public static string Decode(byte[] bytes, string path, Encoding encoding)
    {
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
        {
            throw new InputException($"{path} is a workbook or an archive, not text. Unpack it, or save it as plain text (a spreadsheet as CSV).");
        }

        var text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return text.Contains('\0', StringComparison.Ordinal) ? throw new InputException($"{path} is not a text file. Save it as UTF-8.")
            : string.IsNullOrWhiteSpace(text) ? throw new InputException($"{path} is empty.")
            : text;
    }

    public static byte[] Bytes(Stream file, string path, int megabytes) => Guarded(path, () =>
    {
        var limit = megabytes << 20;
        using var bytes = new MemoryStream();
        var (buffer, tooLong) = (new byte[1 << 16], file.CanSeek && file.Length > limit);
        while (!tooLong && file.Read(buffer) is > 0 and var count)
        {
            bytes.Write(buffer, 0, count);
            tooLong = bytes.Length > limit;
        }

        return tooLong ? throw new InputException($"{path} is larger than the limit of {megabytes} MB. Is it the right file?") : bytes.ToArray();
    });

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                Directory.Exists(path) ? $"{path} is a folder. Name a file."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? $"There is no file \"{path}\"."
                : $"{path} cannot be read: {error.Message}",
                error);
        }
    }
}
