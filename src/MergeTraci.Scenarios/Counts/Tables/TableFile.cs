using System.Text;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>A text file, an XML file or a workbook that may be read several times, even where it is a pipe.</summary>
internal sealed class TableFile
{
    /// <summary>A header stands within so many lines.</summary>
    public const int HeaderLines = 100;

    private const int SniffedBytes = 1024;

    private readonly string _fullPath;
    private readonly byte[]? _piped;
    private readonly bool _isWorkbook;

    // The workbook library needs the code pages too.
    static TableFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <exception cref="InputException">It cannot be read.</exception>
    public TableFile(string path)
    {
        Path = path;
        using (var file = TextFile.Open(path))
        {
            _piped = file.CanSeek && file.Length > 0 ? null : TextFile.Bytes(file, path, InputLimits.PipeMegabytes);
        }

        _fullPath = System.IO.Path.GetFullPath(path);
        var start = Start(SniffedBytes);
        _isWorkbook = start is [0x50, 0x4B, 3, 4, ..];
        var text = TextFile.EncodingOf(start, null).GetString(start).TrimStart('\uFEFF').TrimStart();
        IsXml = text is ['<', '?' or '!', ..] || (text.StartsWith('<') && text.Contains("=\"", StringComparison.Ordinal));
    }

    public string Path { get; }

    public bool IsXml { get; }

    /// <summary>Every row that may be the header, the likelier ones first.</summary>
    /// <param name="encoding">The name of a text's encoding, where that is not Unicode.</param>
    public IEnumerable<Table> Candidates(string? encoding)
    {
        if (_isWorkbook)
        {
            return WorkbookRows.Candidates(this);
        }

        return IsXml ? XmlRows.Candidates(this) : TextRows.Candidates(this, encoding);
    }

    public Stream Open() => _piped is null ? TextFile.Open(_fullPath) : new MemoryStream(_piped, writable: false);

    /// <summary>Its first bytes, or all if there are fewer.</summary>
    public byte[] Start(int count)
    {
        using var file = Open();
        var bytes = new byte[Math.Min(count, file.Length)];
        return bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }
}
