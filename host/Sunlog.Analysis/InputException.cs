namespace Sunlog.Analysis;

/// <summary>The data or the request cannot be used as given. The message names the cause and, where there is one, the way out.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception with a message written for the user.</summary>
    public InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
