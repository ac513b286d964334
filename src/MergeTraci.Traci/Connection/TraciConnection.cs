using System.Buffers.Binary;
using System.Globalization;
using System.Net.Sockets;

namespace MergeTraci.Traci;

/// <summary>One socket to SUMO: sends a batch, receives the whole reply, and has it indexed.</summary>
internal sealed class TraciConnection : IDisposable
{
    /// <summary>The least that answers a command: its status, with an empty description.</summary>
    private const int StatusBytes = 7;

    private readonly Socket _socket;
    private readonly WakeMark _wake;
    private readonly TraciOptions _options;
    private readonly TraciReply _reply = new();
    private byte[] _buffer = new byte[1 << 16];
    private int _received;
    private int _whole;
    private int _messagesDue;
    private int _secondMessage;
    private int _busy;
    private volatile Exception? _brokenBy;

    public TraciConnection(Socket socket, TraciOptions options)
    {
        _socket = socket;
        _wake = new WakeMark(socket);
        _options = options;
        socket.NoDelay = true;
        socket.SendTimeout = socket.ReceiveTimeout = (int)Math.Min(Math.Ceiling(options.Timeout.TotalMilliseconds), int.MaxValue);
    }

    public bool IsOpen => _brokenBy is null;

    /// <summary>A blocking round trip. While no asynchronous call has been made, it costs a send and a receive and no thread switch.</summary>
    public TraciReply Exchange(TraciBatch batch, CancellationToken cancellation)
    {
        var request = Enter(batch, cancellation);
        try
        {
            using var interruption = cancellation.UnsafeRegister(static self => ((TraciConnection)self!).Interrupt(), this);
            _wake.Set(_secondMessage > 0 ? batch.Count * StatusBytes : 1);
            while (!request.IsEmpty)
            {
                request = request[_socket.Send(request.Span)..];
            }

            while (!Received(_socket.Receive(_buffer.AsSpan(_received))))
            {
                _wake.Set(1);
            }

            _reply.Index(_buffer, _received, batch.Commands, _secondMessage);
            return _reply;
        }
        catch (Exception error)
        {
            throw Break(Explain(error, cancellation));
        }
        finally
        {
            Leave(batch);
        }
    }

    public async ValueTask<TraciReply> ExchangeAsync(TraciBatch batch, CancellationToken cancellation)
    {
        var request = Enter(batch, cancellation);
        try
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            _wake.Set(1);
            limit.CancelAfter(_socket.ReceiveTimeout > 0 ? _socket.ReceiveTimeout : Timeout.Infinite);
            while (!request.IsEmpty)
            {
                request = request[await _socket.SendAsync(request, limit.Token).ConfigureAwait(false)..];
            }

            while (!Received(await _socket.ReceiveAsync(_buffer.AsMemory(_received), limit.Token).ConfigureAwait(false)))
            {
                limit.CancelAfter(_socket.ReceiveTimeout > 0 ? _socket.ReceiveTimeout : Timeout.Infinite);
            }

            _reply.Index(_buffer, _received, batch.Commands, _secondMessage);
            return _reply;
        }
        catch (Exception error)
        {
            throw Break(Explain(error, cancellation));
        }
        finally
        {
            Leave(batch);
        }
    }

    public void Dispose() => Break(new TraciConnectionException("The client was closed."));

    public void EnsureIdle()
    {
        if (Volatile.Read(ref _busy) == 1)
        {
            throw Busy();
        }
    }

    private static InvalidOperationException Busy() => new("Another round trip is under way. A client serves one call at a time.");

    private ReadOnlyMemory<byte> Enter(TraciBatch batch, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_brokenBy is { } cause)
        {
            throw new TraciConnectionException($"The connection to SUMO is gone. {cause.Message}", cause);
        }

        if (Interlocked.Exchange(ref _busy, 1) == 1)
        {
            throw Busy();
        }

        _secondMessage = batch.SecondMessage(sharedServer: _options.Order is not null);
        (_received, _whole, _messagesDue) = (0, 0, _secondMessage > 0 ? 2 : 1);
        return batch.Seal(twoMessages: _secondMessage > 0);
    }

    private void Leave(TraciBatch batch)
    {
        batch.Clear();
        Volatile.Write(ref _busy, 0);
    }

    /// <summary>Takes in the result of one read, and tells whether the reply is whole.</summary>
    private bool Received(int count)
    {
        if (count == 0)
        {
            throw new TraciConnectionException(_received == 0
                ? "SUMO closed the connection."
                : $"SUMO closed the connection after {_received} bytes of a reply.");
        }

        _received += count;
        while (_messagesDue > 0 && _received - _whole >= sizeof(int))
        {
            var length = BinaryPrimitives.ReadUInt32BigEndian(_buffer.AsSpan(_whole));
            if (length > _options.MaxMessageBytes)
            {
                throw new TraciProtocolException(
                    $"The reply claims {length} bytes, over the limit of {_options.MaxMessageBytes} (TraciOptions.MaxMessageBytes). Is the other end SUMO?");
            }

            if (length < sizeof(int) || (_messagesDue == 1 && length < _received - _whole))
            {
                throw new TraciProtocolException($"The reply claims {length} bytes, but {_received - _whole} have come. Is the other end SUMO?");
            }

            if (length > _received - _whole)
            {
                break;
            }

            _whole += (int)length;
            _messagesDue--;
        }

        // Memory follows the bytes that really arrive, not the length that is claimed.
        if (_received == _buffer.Length)
        {
            Array.Resize(ref _buffer, (int)Math.Min(2L * _received, Array.MaxLength));
        }

        return _messagesDue == 0;
    }

    private Exception Explain(Exception error, CancellationToken cancellation) => error switch
    {
        _ when cancellation.IsCancellationRequested => new OperationCanceledException("The call was cancelled while SUMO was answering.", cancellation),
        OperationCanceledException or SocketException { SocketErrorCode: SocketError.TimedOut or SocketError.WouldBlock } => new TraciTimeoutException(
            string.Create(CultureInfo.InvariantCulture, $"SUMO did not answer within {_options.Timeout.TotalSeconds:0.###} s."), error),
        SocketException or ObjectDisposedException => new TraciConnectionException($"The connection to SUMO was lost: {error.Message}", error),
        _ => error,
    };

    private void Interrupt() => Break(new OperationCanceledException("A call was cancelled."));

    /// <summary>The one place that ends the connection. After half a round trip, no later reply could be matched to its request.</summary>
    private Exception Break(Exception cause)
    {
        if (Interlocked.CompareExchange(ref _brokenBy, cause, null) is null)
        {
            _socket.Dispose();
        }

        return cause;
    }
}
