namespace Sunlog.Analysis;

internal static class Interpolation
{
    /// <summary>
    /// The value at a share of the way from one to another. The framework's own fuses its multiplication and addition in some builds
    /// and not in others, so that the tool and the native program would round a file's last digits differently.
    /// </summary>
    public static double Linear(double from, double to, double share) => (from * (1 - share)) + (to * share);
}
