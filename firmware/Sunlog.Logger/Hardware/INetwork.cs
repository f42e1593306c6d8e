namespace Sunlog.Logger
{
    /// <summary>What a logger needs to call out. Nothing here throws. Addresses are IPv4, with the first part in the highest byte.</summary>
    internal interface INetwork
    {
        /// <summary>Takes up to 20 seconds, but holds up only its own thread. Null on failure.</summary>
        IConnection? Connect(long address, int port);

        /// <summary>Stops every thread of a board, for seconds if no server answers. 0 on failure.</summary>
        long LookUp(string name);

        /// <summary>HMAC-SHA256.</summary>
        byte[] Sign(byte[] key, byte[] message);

        /// <inheritdoc cref="IBoard.DrawRandom"/>
        int DrawRandom();
    }
}
