using System.Diagnostics;
using System.Net;
using Microsoft.AspNetCore.Connections;

namespace Sunlog.Web;

/// <summary>
/// The connections that have not yet brought a logger's message. When there are too many, the oldest of the address that has the most
/// makes room. A fixed limit would let anyone keep the loggers out by holding it full, and a limit for each address would do so behind a proxy.
/// </summary>
internal sealed class Doorway
{
    public const int MostWaiting = 512;

    /// <summary>A logger writes its message only once it is connected, and may have to read a card for it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly Lock _gate = new();
    private readonly Dictionary<string, Guest> _guests = [];

    /// <summary>The oldest first.</summary>
    private readonly Dictionary<IPAddress, List<Guest>> _byAddress = [];

    public ConnectionDelegate Guard(ConnectionDelegate serve) => async connection =>
    {
        using var deadline = new CancellationTokenSource(Patience);
        using CancellationTokenRegistration overdue = deadline.Token.Register(() => Remove(connection.ConnectionId)?.Connection.Abort());
        Enter(new Guest(connection, NetworkOf(connection.RemoteEndPoint)))?.Connection.Abort();
        try
        {
            await serve(connection);
        }
        finally
        {
            Remove(connection.ConnectionId);
        }
    };

    /// <summary>Takes a connection out of the count. Each key has at most one such.</summary>
    public void LetIn(string connectionId) => Remove(connectionId);

    /// <summary>One subscriber has all the IPv6 addresses that share their first 64 bits.</summary>
    private static IPAddress NetworkOf(EndPoint? remote)
    {
        IPAddress address = (remote as IPEndPoint)?.Address ?? IPAddress.None;
        byte[] bytes = (address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address).GetAddressBytes();
        bytes.AsSpan(Math.Min(bytes.Length, 8)).Clear();
        return new IPAddress(bytes);
    }

    /// <summary>Returns the guest that has to leave, if any.</summary>
    private Guest? Enter(Guest guest)
    {
        lock (_gate)
        {
            Guest? leaving = null;
            if (_guests.Count >= MostWaiting)
            {
                List<Guest> most = _byAddress.Values.MaxBy(guests => (guests.Count, -guests[0].CameAt))!;
                leaving = Remove(most[0].Connection.ConnectionId);
            }

            _guests[guest.Connection.ConnectionId] = guest;
            _byAddress.TryAdd(guest.Address, []);
            _byAddress[guest.Address].Add(guest);
            return leaving;
        }
    }

    private Guest? Remove(string connectionId)
    {
        lock (_gate)
        {
            if (_guests.Remove(connectionId, out Guest? guest) && _byAddress[guest.Address].Remove(guest) && _byAddress[guest.Address].Count == 0)
            {
                _byAddress.Remove(guest.Address);
            }

            return guest;
        }
    }

    private sealed class Guest(ConnectionContext connection, IPAddress address)
    {
        public ConnectionContext Connection => connection;

        public IPAddress Address => address;

        public long CameAt { get; } = Stopwatch.GetTimestamp();
    }
}
