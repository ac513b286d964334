namespace MergeTraci.Traci;

/// <summary>
/// A connection to one running SUMO. It serves one call at a time. Cancelling a call that is under way ends the connection.
/// </summary>
public sealed partial class TraciClient : IDisposable
{
    /// <summary>The oldest protocol version that the client speaks, that of SUMO 1.15.</summary>
    public const int MinimumApiVersion = 20;

    /// <summary>What SUMO gives, and takes, for a double that has no value.</summary>
    public const double InvalidDouble = -1073741824;

    /// <summary>What SUMO gives, and takes, for an integer that has no value.</summary>
    public const int InvalidInt = -1073741824;

    private readonly TraciConnection _connection;
    private readonly TraciBatch _single = new();

    private TraciClient(TraciConnection connection, int? order, CancellationToken cancellation)
    {
        _connection = connection;
        NewBatch().Begin(CommandId.GetVersion, Answer.Version);
        var version = new TraciReader(Send(_single, cancellation).Response(0));
        version.RawByte();
        ApiVersion = version.RawInt();
        ServerVersion = version.RawString();
        if (ApiVersion < MinimumApiVersion)
        {
            throw new TraciProtocolException(
                $"{ServerVersion} speaks TraCI version {ApiVersion}, and {MinimumApiVersion} or later is needed. Install SUMO 1.15 or later.");
        }

        if (order is { } turn)
        {
            NewBatch().Begin(CommandId.SetOrder, Answer.Nothing).RawInt(turn);
            Send(_single, cancellation).EnsureAccepted();
        }
    }

    /// <summary>The server's protocol version: 20 for SUMO 1.15.</summary>
    public int ApiVersion { get; }

    /// <summary>The server's own name for itself, such as "SUMO 1.15.0".</summary>
    public string ServerVersion { get; }

    /// <summary>False once the connection has been closed or lost.</summary>
    public bool IsConnected => _connection.IsOpen;

    /// <summary>Connects to a SUMO that was started with <c>--remote-port</c>, and checks its version.</summary>
    /// <exception cref="TraciConnectionException">Nothing answers there.</exception>
    /// <exception cref="TraciProtocolException">What answers is not SUMO, or is too old.</exception>
    public static TraciClient Connect(string host, int port, TraciOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(host);
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxMessageBytes);
        if (options.Timeout != Timeout.InfiniteTimeSpan)
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(options.Timeout, TimeSpan.Zero);
        }

        var connection = new TraciConnection(Dialer.Dial(host, port, options, cancellation), options);
        try
        {
            return new TraciClient(connection, options.Order, cancellation);
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <inheritdoc cref="Connect"/>
    public static Task<TraciClient> ConnectAsync(string host, int port, TraciOptions? options = null, CancellationToken cancellation = default) =>
        Task.Factory.StartNew(() => Connect(host, port, options, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Sends a batch in one round trip, and empties it. Refused commands do not throw: the reply lists them.</summary>
    public TraciReply Send(TraciBatch batch, CancellationToken cancellation = default) => Note(_connection.Exchange(NotEmpty(batch), cancellation));

    /// <inheritdoc cref="Send"/>
    public async ValueTask<TraciReply> SendAsync(TraciBatch batch, CancellationToken cancellation = default) =>
        Note(await _connection.ExchangeAsync(NotEmpty(batch), cancellation).ConfigureAwait(false));

    /// <summary>Advances by one step, or up to <paramref name="untilTime"/> seconds. The reply holds the subscription results.</summary>
    public TraciReply Step(double untilTime = 0, CancellationToken cancellation = default)
    {
        NewBatch().Step(untilTime);
        return Send(_single, cancellation).EnsureAccepted();
    }

    /// <inheritdoc cref="Step"/>
    public async ValueTask<TraciReply> StepAsync(double untilTime = 0, CancellationToken cancellation = default)
    {
        NewBatch().Step(untilTime);
        return (await SendAsync(_single, cancellation).ConfigureAwait(false)).EnsureAccepted();
    }

    /// <summary>Moves the vehicles, and leaves the rest of the step and its outputs to the next <see cref="Step"/>. From SUMO 1.17.</summary>
    public void ExecuteMove(CancellationToken cancellation = default)
    {
        Require(Releases.V17, nameof(ExecuteMove));
        NewBatch().Begin(CommandId.ExecuteMove, Answer.Nothing);
        Send(_single, cancellation).EnsureAccepted();
    }

    /// <summary>Gets any variable that takes no argument, in a round trip of its own.</summary>
    /// <exception cref="TraciCommandException">SUMO does not know the object or the variable.</exception>
    public TraciReader Get(TraciDomain domain, byte variable, TraciText id)
    {
        NewBatch().Get(domain, variable, id);
        return Send(_single).Value(0);
    }

    /// <summary>Says goodbye, so that SUMO finishes its output files and, once its last client has left, exits.</summary>
    public void Close(CancellationToken cancellation = default)
    {
        try
        {
            if (IsConnected)
            {
                NewBatch().Begin(CommandId.Close, Answer.Nothing);
                Send(_single, cancellation);
            }
        }
        finally
        {
            _connection.Dispose();
        }
    }

    /// <summary>Like <see cref="Close"/>, but waits two seconds at most and never throws.</summary>
    public void Dispose()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        try
        {
            Close(patience.Token);
        }
        catch (Exception error) when (error is TraciException or OperationCanceledException or InvalidOperationException)
        {
            // The socket is closed all the same, which SUMO also takes for a goodbye.
        }
    }

    /// <summary>The emptied batch for calls that make a round trip of their own.</summary>
    internal TraciBatch NewBatch()
    {
        _connection.EnsureIdle();
        _single.Clear();
        return _single;
    }

    private TraciReply Note(TraciReply reply)
    {
        if (reply.Stepped && Subscriptions.IsUsed)
        {
            Subscriptions.Replace(reply.Subscriptions);
        }

        return reply;
    }

    private static TraciBatch NotEmpty(TraciBatch batch) =>
        batch.Count > 0 ? batch : throw new ArgumentException("The batch is empty, and SUMO does not answer an empty message.", nameof(batch));
}
