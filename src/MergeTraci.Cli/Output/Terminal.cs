using MergeTraci.Studies;
using Spectre.Console;

namespace MergeTraci.Cli;

/// <summary>Results go to standard output, as text or as one JSON value. Progress goes to standard error.</summary>
internal sealed class Terminal(bool json, bool quiet)
{
    /// <summary>The most columns that any output takes.</summary>
    public const int MaxWidth = 100;

    private const int MinWidth = 60;

    /// <summary>It starts each further line of a long sentence.</summary>
    private const string Indent = "  ";

    /// <summary>Takes the JSON in place of standard output, where Python has given the command.</summary>
    public static Action<string>? JsonTaker { get; set; }

    /// <summary>That of the terminal, where it is narrower.</summary>
    public static int Width { get; } = Console.IsOutputRedirected || Console.WindowWidth <= 0 ? MaxWidth : Math.Clamp(Console.WindowWidth, MinWidth, MaxWidth);

    public bool Json => json;

    /// <summary>Whether the result is out. A failure after that, as in drawing its report, must not add a second JSON value.</summary>
    public bool HasAnswered { get; private set; }

    /// <summary>Text without the control characters that would steer a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t') ? ' ' : letter));

    /// <summary>In a file or a pipe an error stays one line, so that a search for "error:" finds all of it.</summary>
    public static string ErrorLine(string message) => Console.IsErrorRedirected ? $"error: {message}" : Wrapped($"error: {message}");

    /// <summary>With --json, a failure too is one JSON value.</summary>
    public static void PrintError(string message, ExitCode code, bool json)
    {
        if (json)
        {
            PrintJson(new { Error = message, ExitCode = (int)code });
        }
    }

    /// <summary>The text in lines that fit. A path stays whole, so that it can be copied.</summary>
    public static string Wrapped(string text) => string.Join(
        Environment.NewLine, text.ReplaceLineEndings("\n").Split('\n').SelectMany(line => TextWidth.Wrap(line, Width, Indent, keepsPaths: true)));

    public static void Line(string text = "") => Verbatim(Wrapped(text));

    public static void Lines(IEnumerable<string> lines) => lines.ToList().ForEach(Line);

    /// <summary>Prints a line that must not be broken, such as a path or a command.</summary>
    public static void Verbatim(string text) => Console.Out.WriteLine(Printable(text));

    /// <summary>Prints a table whose first <paramref name="keyColumns"/> columns name its rows. The cells are plain text.</summary>
    public static void Table(IReadOnlyList<string> headers, IEnumerable<IEnumerable<string>> rows, int keyColumns = 1, TextWriter? to = null)
    {
        var lines = ConsoleTable.Lines(headers, [.. rows.Select(row => row.Select(Printable).ToArray())], keyColumns, Width);
        (to ?? Console.Out).WriteLine(Printable(string.Join(Environment.NewLine, lines)));
    }

    /// <summary>Prints <paramref name="value"/> with --json, and otherwise calls <paramref name="asText"/>.</summary>
    public void Result<T>(T value, Action asText)
    {
        HasAnswered = true;
        if (json)
        {
            PrintJson(value);
        }
        else
        {
            asText();
        }
    }

    /// <summary>Does the work under a progress display, which the work updates with (what, done, total) from any thread.</summary>
    public T WithProgress<T>(Func<Action<string, double, double>, T> work) =>
        quiet ? work((_, _, _) => { })
        : Console.IsErrorRedirected ? work(new ProgressLines(Console.Error).Report)
        : ProgressBar.Show(OpenErrors(), work);

    private static void PrintJson<T>(T value)
    {
        if (JsonTaker is { } take)
        {
            take(ResultJson.Write(value));
            return;
        }

        // JSON is UTF-8 whatever the console's code page.
        using var output = Console.OpenStandardOutput();
        output.Write(System.Text.Encoding.UTF8.GetBytes(ResultJson.Write(value)));
    }

    private static IAnsiConsole OpenErrors()
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = console.Profile.Width > 0 ? console.Profile.Width : MaxWidth;
        return console;
    }
}
