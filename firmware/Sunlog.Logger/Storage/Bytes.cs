namespace Sunlog.Logger
{
    internal static class Bytes
    {
        public static bool Same(byte[] one, byte[] other, int count)
        {
            for (int i = 0; i < count; i++)
            {
                if (one[i] != other[i])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
