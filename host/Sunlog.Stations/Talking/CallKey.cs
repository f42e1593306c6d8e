using System.Security.Cryptography;

namespace Sunlog.Stations;

/// <summary>The secret that one logger shares with its collector. It never prints itself.</summary>
internal sealed class CallKey
{
    private readonly byte[] _bytes;

    public CallKey(ReadOnlySpan<byte> bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(bytes.Length, CallWire.KeyBytes);
        _bytes = bytes.ToArray();
    }

    public ReadOnlySpan<byte> Bytes => _bytes;

    public static CallKey Draw() => new(RandomNumberGenerator.GetBytes(CallWire.KeyBytes));

    /// <summary>A body for these lines: their signature's line, then they.</summary>
    public byte[] Sign(ReadOnlySpan<byte> lines) => [.. SignatureLine(lines), .. lines];

    /// <summary>Whether a body begins with this key's signature of all the rest.</summary>
    public bool HasSigned(ReadOnlySpan<byte> body) =>
        body.Length > CallWire.SignatureLineBytes
        && CryptographicOperations.FixedTimeEquals(body[..CallWire.SignatureLineBytes], SignatureLine(body[CallWire.SignatureLineBytes..]));

    private byte[] SignatureLine(ReadOnlySpan<byte> lines) =>
        Encoding.ASCII.GetBytes($"{CallWire.Words.At((int)CallWord.Signature)} {Convert.ToHexString(HMACSHA256.HashData(_bytes, lines))}\n");
}
