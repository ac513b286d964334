using MergeTraci.Studies;
using Spectre.Console;

namespace MergeTraci.Cli;

/// <summary>Results go to standard output, as text or as one JSON value. Progress goes to standard error.</summary>
internal sealed class Terminal(bool json, bool quiet)
{
    /// <summary>Output to a file or a pipe is not wrapped.</summary>
    private const int UnwrappedWidth = 400;

    /// <summary>Takes the JSON in place of standard output, where Python has given the command.</summary>
    public static Action<string>? JsonTaker { get; set; }

    public bool Json => json;

    /// <summary>Whether the result is out. A failure after that, as in drawing its report, must not add a second JSON value.</summary>
    public bool HasAnswered { get; private set; }

    /// <summary>Text without the control characters that would steer a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t') ? ' ' : letter));

    /// <summary>With --json, a failure too is one JSON value.</summary>
    public static void PrintError(string message, ExitCode code, bool json)
    {
        if (json)
        {
            PrintJson(new { Error = message, ExitCode = (int)code });
        }
    }

    public static void Line(string text = "") => Console.Out.WriteLine(Printable(text));

    public static void Verbatim(string text) => Line(text);

    /// <summary>Prints a table whose first <paramref name="textColumns"/> columns are aligned left. The cells are plain text.</summary>
    public static void Table(IReadOnlyList<string> headers, IEnumerable<IEnumerable<string>> rows, int textColumns = 1, TextWriter? to = null)
    {
        var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        table.AddColumns([.. headers.Select((header, i) => new TableColumn(new Text(Printable(header), new Style(decoration: Decoration.Bold))) { Alignment = i < textColumns ? Justify.Left : Justify.Right })]);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        var console = Open(to ?? Console.Out, to is not null || Console.IsOutputRedirected);
        console.Write(table);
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
        : ProgressBar.Show(Open(Console.Error, redirected: false), work);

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

    private static IAnsiConsole Open(TextWriter writer, bool redirected)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = redirected ? AnsiSupport.No : AnsiSupport.Detect,
            Interactive = redirected ? InteractionSupport.No : InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (redirected || console.Profile.Width <= 0)
        {
            console.Profile.Width = UnwrappedWidth;
        }

        return console;
    }
}
