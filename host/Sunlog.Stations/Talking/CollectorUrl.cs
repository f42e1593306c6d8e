using System.Net;
using System.Net.Sockets;

namespace Sunlog.Stations;

/// <summary>Where a logger calls.</summary>
/// <param name="Host">A name or an IPv4 address.</param>
/// <param name="Port">The collector's.</param>
internal sealed record CollectorUrl(string Host, int Port)
{
    /// <summary>Refuses what a logger cannot call.</summary>
    public static CollectorUrl Parse(string text)
    {
        const string form = "Give http://HOST:PORT, such as http://203.0.113.7:7451.";
        if (!Uri.TryCreate(text, UriKind.Absolute, out Uri? uri) || uri.Scheme is not ("http" or "https"))
        {
            throw new InvalidDataException($"\"{text}\" is not a collector's address. {form}");
        }

        if (uri.Scheme == "https")
        {
            throw new InvalidDataException($"A logger cannot use https, which would stop its sampling. Its messages are signed instead. {form}");
        }

        if (uri is not { PathAndQuery: "/" or CallMessage.Path, UserInfo: "", Fragment: "", Port: > 0 })
        {
            throw new InvalidDataException($"\"{text}\" has more than a host and a port. {form}");
        }

        string host = uri.IdnHost;
        bool isPlain = host.All(character => char.IsAsciiLetterOrDigit(character) || character is '.' or '-');
        if (!isPlain || host.Length > CallWire.MaxHost || host == "0.0.0.0")
        {
            throw new InvalidDataException(
                $"A logger cannot call \"{host}\". "
                + $"It needs the collector's IPv4 address, or a name of up to {CallWire.MaxHost} characters.");
        }

        return new CollectorUrl(host, uri.Port);
    }

    /// <summary>The host's address as this computer finds it, or null. A logger looks a name up only at night, and calls this one until then.</summary>
    public IPAddress? LookUp()
    {
        try
        {
            return Dns.GetHostAddresses(Host, AddressFamily.InterNetwork).FirstOrDefault();
        }
        catch (SocketException)
        {
            return null;
        }
    }

    public override string ToString() => $"http://{Host}:{Port}";
}
