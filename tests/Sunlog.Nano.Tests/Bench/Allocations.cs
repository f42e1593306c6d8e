namespace Sunlog.Nano
{
    internal delegate void AllocationHandler();

    /// <summary>The moments at which a board's libraries allocate, and so may start a collection. The simulated devices tell of them.</summary>
    internal static class Allocations
    {
        public static AllocationHandler? Noticed { get; set; }

        public static void Note() => Noticed?.Invoke();
    }
}
