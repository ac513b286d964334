using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>A text file or a workbook that may be read several times, even where it is a pipe.</summary>
internal sealed class TableFile
{
    /// <summary>A header stands within so many lines.</summary>
    public const int HeaderLines = 100;

    private readonly string _fullPath;
    private readonly byte[]? _piped;
    private readonly bool _isWorkbook;

    /// <exception cref="InputException">It cannot be read.</exception>
    public TableFile(string path)
    {
        Path = path;
        using (var file = TextFile.Open(path))
        {
            _piped = file.CanSeek && file.Length > 0 ? null : TextFile.Bytes(file, path, InputLimits.PipeMegabytes);
        }

        _fullPath = System.IO.Path.GetFullPath(path);
        _isWorkbook = Start(4) is [0x50, 0x4B, 3, 4];
    }

    public string Path { get; }

    /// <summary>Every row that may be the header, the likelier ones first.</summary>
    public IEnumerable<Table> Candidates() => _isWorkbook ? WorkbookRows.Candidates(this) : TextRows.Candidates(this);

    public Stream Open() => _piped is null ? TextFile.Open(_fullPath) : new MemoryStream(_piped, writable: false);

    /// <summary>Its first bytes, or all if there are fewer.</summary>
    public byte[] Start(int count)
    {
        using var file = Open();
        var bytes = new byte[Math.Min(count, file.Length)];
        return bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }
}
