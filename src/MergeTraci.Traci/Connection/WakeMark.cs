using System.Net.Sockets;
using System.Numerics;

namespace MergeTraci.Traci;

/// <summary>
/// Lets a thread sleep through the first of two messages, where Linux allows it. Waking it for that one costs SUMO time, and gains nothing.
/// The mark must never exceed the bytes that are still to come, or the thread sleeps until its time-out.
/// </summary>
internal sealed class WakeMark(Socket socket)
{
    /// <summary>Above a usual first message, and far below any socket's buffer.</summary>
    private const int HighestBytes = 1024;

    private bool _isAvailable = OperatingSystem.IsLinux();
    private int _bytes = 1;

    public void Set(int bytesToCome)
    {
        // A power of two changes seldom, and each change is a system call.
        var bytes = 1 << BitOperations.Log2((uint)Math.Clamp(bytesToCome, 1, HighestBytes));
        if (bytes == _bytes || !_isAvailable)
        {
            return;
        }

        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReceiveLowWater, bytes);
            _bytes = bytes;
        }
        catch (SocketException) when (_bytes == 1)
        {
            _isAvailable = false;
        }
    }
}
