using System.Text;

namespace MergeTraci.Studies.External;

/// <summary>Drains a program's standard error into a log, and keeps the end of it for messages.</summary>
internal sealed class ErrorStream : IDisposable
{
    private const int QuotedBytes = 3000;
    private const long LogBytes = 64 << 20;

    private readonly Lock _lock = new();
    private readonly List<byte> _tail = [];
    private readonly Thread _reader;
    private string? _logPath;
    private FileStream? _log;
    private long _total;

    /// <param name="pipe">It is read to its end, and then disposed.</param>
    /// <param name="logPath">The file is made only if the program writes something.</param>
    public ErrorStream(Stream pipe, string? logPath)
    {
        _logPath = logPath;
        _reader = new Thread(() => Drain(pipe)) { IsBackground = true, Name = "Controller stderr" };
        _reader.Start();
    }

    /// <summary>The last of what the program wrote, set off under a heading. Call it once the program has ended.</summary>
    public string Quote()
    {
        AwaitEnd();
        lock (_lock)
        {
            var text = Printable(Encoding.UTF8.GetString([.. _tail]).ReplaceLineEndings("\n").TrimEnd());
            return text.Length == 0
                ? " It wrote nothing to its standard error."
                : $"\n{(_total > _tail.Count ? "The end of its" : "Its")} standard error:\n  {text.Replace("\n", "\n  ", StringComparison.Ordinal)}";
        }
    }

    /// <summary>Without the control characters that a terminal would act on.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '?' : letter));

    public void Dispose()
    {
        AwaitEnd();
        lock (_lock)
        {
            _logPath = null;
            _log?.Dispose();
        }
    }

    // A process that the program left behind may hold the pipe open, so the wait has a limit.
    private void AwaitEnd() => _reader.Join(TimeSpan.FromSeconds(1));

    private void Drain(Stream pipe)
    {
        using (pipe)
        {
            var buffer = new byte[1 << 14];
            while (pipe.Read(buffer) is > 0 and var count)
            {
                lock (_lock)
                {
                    _tail.AddRange(buffer.AsSpan(0, count));
                    _tail.RemoveRange(0, Math.Max(0, _tail.Count - QuotedBytes));
                    _total += count;
                    Log(buffer.AsSpan(0, count));
                }
            }
        }
    }

    private void Log(ReadOnlySpan<byte> bytes)
    {
        if (_logPath is null)
        {
            return;
        }

        try
        {
            _log ??= new FileStream(_logPath, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
            _log.Write(bytes);
            if (_total > LogBytes)
            {
                _logPath = null;
                _log.Write(Encoding.UTF8.GetBytes($"\n(The log ends here, at its limit of {LogBytes >> 20} MiB.)\n"));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The pipe must be drained all the same. Storing the results reports the disk's trouble.
            _logPath = null;
        }
    }
}
