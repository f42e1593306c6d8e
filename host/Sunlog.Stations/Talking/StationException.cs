namespace Sunlog.Stations;

/// <summary>A logger cannot be reached or will not do what was asked, and trying again at once will not help.</summary>
internal sealed class StationException(string message, Exception? cause = null) : Exception(message, cause);
