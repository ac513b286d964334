using System.Globalization;
using MergeTraci.Studies;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;
using Serilog.Events;

namespace MergeTraci.Cli;

/// <summary>The generic host: configuration from the environment, logs to standard error, and a lifetime that ends on a signal.</summary>
internal static class CliHost
{
    /// <summary>How long a command may take to stop after a signal.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(8);

    /// <summary>Stops a command as a signal does, where Python has given it.</summary>
    public static CancellationToken Interruption { get; set; }

    public static IHost Build(bool json, bool quiet, Action<IServiceCollection> configure)
    {
        // The empty builder reads no appsettings.json and watches no folder.
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddEnvironmentVariables(EnvironmentSettings.Prefix);

        var log = new LoggerConfiguration()
            .MinimumLevel.Is(quiet ? LogEventLevel.Warning : LogEventLevel.Information)
            .MinimumLevel.Override("Microsoft", LogEventLevel.Fatal)
            .WriteTo.Console(new LogLine(json), standardErrorFromLevel: LogEventLevel.Verbose)
            .CreateLogger();
        builder.Services.AddSerilog(log, dispose: true);
        builder.Services.AddSingleton(new Terminal(json, quiet));
        configure(builder.Services);

        var host = builder.Build();
        host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(
            () => Task.Delay(Grace).ContinueWith(_ => Environment.Exit((int)ExitCode.Interrupted), TaskScheduler.Default));
        return host;
    }

    /// <summary>With --json a program reads the log, so each message stays one line.</summary>
    private sealed class LogLine(bool json) : Serilog.Formatting.ITextFormatter
    {
        public void Format(LogEvent logEvent, TextWriter output)
        {
            var message = Terminal.Printable(logEvent.RenderMessage(CultureInfo.InvariantCulture));
            output.WriteLine(logEvent.Level switch
            {
                >= LogEventLevel.Error => Terminal.ErrorLine(message),
                LogEventLevel.Warning => Fitted($"warning: {message}"),
                _ => Fitted(message),
            });
        }

        private string Fitted(string line) => json ? line : Terminal.Wrapped(line);
    }
}
