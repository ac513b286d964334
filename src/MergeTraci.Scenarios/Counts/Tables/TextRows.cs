using System.Globalization;
using System.Text;
using MergeTraci.Core;
using nietras.SeparatedValues;

namespace MergeTraci.Studies.Counts;

/// <summary>The rows of a text table, with any separator and encoding.</summary>
internal sealed class TextRows : TableRows
{
    public const string EncodingMend =
        "The file's encoding is not UTF-8, and it was read as Western European. If its names look wrong, add --set Demand.Counts.Encoding=gbk, or shift_jis, windows-1251 or the like.";

    private const int LongestLine = 100_000;
    private const int HeadBytes = 1 << 20;
    private const string Padding = " \t\u00A0\u200B\uFEFF\u001A\0";

    private readonly TextReader _text;
    private readonly SepReader _reader;
    private readonly char _separator;
    private int _nextLine;

    /// <summary>The cells where spaces separate them, of which several count as one.</summary>
    private string[]? _words;

    private TextRows(TextReader text, char separator, int firstLine)
    {
        _text = text;
        _separator = separator;
        _nextLine = firstLine;
        try
        {
            _reader = Sep.New(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
                .From(text);
        }
        catch (NotSupportedException error)
        {
            text.Dispose();
            throw OpenQuote(firstLine, error);
        }
    }

    public override int Count => _words?.Length ?? _reader.Current.ColCount;

    public override ReadOnlySpan<char> this[int column] => column >= Count ? [] : _words is null ? _reader.Current[column].Span.Trim().Trim(Padding) : _words[column];

    public static IEnumerable<Table> Candidates(TableFile file, string? encodingName)
    {
        var head = file.Start(HeadBytes);
        var encoding = EncodingOf(head, encodingName);
        var isGuessed = encodingName is null && encoding.Equals(Encoding.Latin1);
        var lines = TextFile.Decode(head, file.Path, encoding).Split('\n', TableFile.HeaderLines + 1).Take(TableFile.HeaderLines).ToArray();

        // Spaces come last, because they also split a title into words.
        foreach (var separators in new[] { ",;\t|", " " })
        {
            for (var i = 0; i < lines.Length; i++)
            {
                var line = i + 1;
                foreach (var separator in lines[i].Length > LongestLine ? [] : separators.Where(lines[i].Contains))
                {
                    using var header = new TextRows(new StringReader(lines[i]), separator, line);
                    if (header.Next())
                    {
                        yield return new Table(header.ToArray(), line, string.Join('\n', lines[..i]), after => Under(file, encoding, separator, after))
                        {
                            Format = $"{encoding.WebName} text with {NameOf(separator)}",
                            Separator = separator,
                            IsEncodingGuessed = isGuessed,
                        };
                    }
                }
            }
        }
    }

    public override bool Next()
    {
        Line = _nextLine;
        _words = null;
        try
        {
            if (!_reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException error)
        {
            throw OpenQuote(Line, error);
        }

        var row = _reader.Current;
        var lines = Math.Max(1, row.LineNumberToExcl - row.LineNumberFrom);
        if (row.Span.Length > LongestLine || (row.Span.ContainsAny('\n', '\r') && row.Span.Count('"') % 2 == 1))
        {
            throw OpenQuote(Line, null);
        }

        _nextLine += lines;
        _words = _separator == ' ' ? Array.FindAll(ToArray(), cell => cell.Length > 0) : null;
        return true;
    }

    public override void Dispose()
    {
        _reader.Dispose();
        _text.Dispose();
    }

    /// <summary>Only titles, names and spaces between digits can lie outside ASCII, so the numbers read alike in any code page.</summary>
    private static Encoding EncodingOf(byte[] head, string? name)
    {
        // The end of the head may cut a character in two.
        var whole = head.Length < HeadBytes ? head.Length : Array.FindLastIndex(head, letter => letter < 0x80) + 1;
        return TextFile.EncodingOf(head.AsSpan(0, whole), name is null ? Encoding.Latin1 : EncodingNamed(name));
    }

    private static Encoding EncodingNamed(string name)
    {
        try
        {
            var page = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(page, CultureInfo.InvariantCulture, out var number) ? Encoding.GetEncoding(number) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"Demand.Counts.Encoding cannot be {Spelling.Quote(name)}. Write a name such as gbk, shift_jis or windows-1251, or a code page's number.", error);
        }
    }

    private static string NameOf(char separator) => separator switch
    {
        ',' => "commas",
        ';' => "semicolons",
        '\t' => "tabs",
        '|' => "bars",
        _ => "spaces",
    };

    private static TextRows Under(TableFile file, Encoding encoding, char separator, int headerLine)
    {
        var text = new StreamReader(file.Open(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
        for (var line = 0; line < headerLine; line++)
        {
            text.ReadLine();
        }

        return new TextRows(text, separator, headerLine + 1);
    }

    private static InputException OpenQuote(int line, Exception? cause) => new($"line {line} does not end. Is a quote left open?", cause);
}
