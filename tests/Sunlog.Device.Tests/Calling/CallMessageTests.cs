using System.Text;
using Sunlog.Core;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>Reading a call, and answering it. The text is typed from docs/specifications/protocol.md, and every later release must read it.</summary>
public class CallMessageTests
{
    private const string Lines = """
        call 1 77 42 1804289383
        protocol=1
        format=1
        board=77
        log=5
        day-end=3
        of-a-later-release=abc
        faults=4096
        day 1 16954 26985 13650 40555 16948 6654 10000 10000 0 1 1
        sent day 0 3 0

        """;

    private static readonly CallKey Key = new([.. Enumerable.Range(0, 32).Select(part => (byte)part)]);

    [Fact]
    public void A_message_of_version_1_is_read_and_answered()
    {
        CallMessage message = CallMessage.Read(Signed(Lines), Key, default);
        SentRecords sent = Assert.Single(message.Sent);
        Assert.Equal((77, 42, 5, 4096), (CallMessage.BoardOf(Signed(Lines)), message.Turn, message.Status.LogId, message.Faults));
        Assert.Equal((RecordKind.Day, 0, 3, 26985), (sent.Kind, sent.From, sent.Batch.Next, Assert.Single(sent.Batch.Records)[DayField.Radiation]));

        // The signature is from Python's hmac.
        Assert.Equal(
            "signature 976ABCB54AE0EDA4F49179B38C8CAFF6C2710CAE292A98AB3D5DF838BC011E48\nanswer 1 1804289383 43 1 0 10 20 30 40\n",
            Encoding.ASCII.GetString(message.Answer(Key, 43, isTaken: true, kind => 10 * (int)kind)));
    }

    [Fact]
    public void A_body_that_is_changed_or_cut_anywhere_is_not_read()
    {
        byte[] body = Signed(Lines);
        for (int position = 0; position < body.Length; position++)
        {
            byte[] changed = [.. body];
            changed[position] ^= 0x20;
            Assert.Null(CallMessage.Read(changed, Key, default));
            Assert.Null(CallMessage.Read(body.AsSpan(0, position), Key, default));
        }

        Assert.Null(CallMessage.Read(body, CallKey.Draw(), default));
    }

    [Theory]
    [InlineData("call 1", "call 2")]
    [InlineData("call 1 77", "answer 1 77")]
    [InlineData("board=77", "board=78")]
    [InlineData("format=1", "format=2")]
    [InlineData("day-end=3", "day-end=2")]
    [InlineData("sent day 0 3 0\n", "")]
    [InlineData("sent day 0 3 0\n", "sent day 0 3 0")]
    [InlineData("sent day 0 3 0\n", "sent day 0 2 0\nsent day 2 3 0\n")]
    [InlineData("sent day 0", "sent day 2")]
    [InlineData("sent day 0 3", "sent day 0 1")]
    [InlineData("sent day", "sent health")]
    [InlineData("26985", "99999")]
    public void A_signed_message_that_breaks_the_specification_is_refused(string sound, string broken) =>
        Assert.Throws<InvalidDataException>(() => CallMessage.Read(Signed(Lines.Replace(sound, broken)), Key, default));

    [Fact]
    public void Signed_noise_is_read_or_refused_and_nothing_else()
    {
        var random = new Random(1);
        int refused = 0;
        for (int run = 0; run < 5000; run++)
        {
            char[] text = [.. Lines];
            for (int change = random.Next(4); change >= 0; change--)
            {
                text[random.Next(text.Length)] = "0199 -=%*#\n\r\0d"[random.Next(14)];
            }

            byte[] body = Signed(new string(text));
            CallMessage.BoardOf(body.AsSpan(0, random.Next(body.Length)));
            Exception? thrown = Xunit.Record.Exception(() => CallMessage.Read(body, Key, default));
            Assert.True(thrown is null or InvalidDataException, $"{thrown}");
            refused += thrown is null ? 0 : 1;
        }

        Assert.InRange(refused, 2500, 4900);
    }

    private static byte[] Signed(string lines) => Key.Sign(Encoding.ASCII.GetBytes(lines));
}
