namespace Sunlog.Core
{
    /// <summary>
    /// Double-precision functions on the basic operators. System.Math is single precision on stock ESP32 images
    /// and is not in CoreLibrary, so this is what gives device and host the same H0 and N.
    /// No argument leads to NaN or a division by zero, which nanoCLR mishandles.
    /// </summary>
    internal static class Trig
    {
        public const double Pi = 3.14159265358979323846;
        public const double RadiansPerDegree = Pi / 180;

        private const double Ln2 = 0.69314718055994530942;

        public static double Sin(double radians)
        {
            int halfTurns = Round(radians / Pi);
            double x = radians - (halfTurns * Pi);
            double q = x * x;

            // Taylor series to x^19: the next term is below 3e-16 within a quarter turn.
            double tail = (1 / 39916800.0) - (q * ((1 / 6227020800.0) - (q * ((1 / 1307674368000.0)
                - (q * ((1 / 355687428096000.0) - (q * (1 / 121645100408832000.0))))))));
            double sine = x * (1 - (q * ((1 / 6.0) - (q * ((1 / 120.0) - (q * ((1 / 5040.0) - (q * ((1 / 362880.0) - (q * tail))))))))));
            return (halfTurns & 1) == 0 ? sine : -sine;
        }

        public static double Cos(double radians) => Sin(radians + (Pi / 2));

        /// <summary>The arc cosine in radians; an argument beyond ±1 counts as ±1.</summary>
        public static double Acos(double cosine)
        {
            if (cosine >= 1)
            {
                return 0;
            }

            return cosine <= -1 ? Pi : 2 * Atan(Sqrt((1 - cosine) / (1 + cosine)));
        }

        /// <summary>The square root; 0 for a negative argument.</summary>
        public static double Sqrt(double value)
        {
            if (value <= 0)
            {
                return 0;
            }

            // Newton's method falls steadily from any start above the root, so it is done when it stops falling.
            double root = (value + 1) / 2;
            while (true)
            {
                double next = (root + (value / root)) / 2;
                if (next >= root)
                {
                    return root;
                }

                root = next;
            }
        }

        /// <summary>A fraction from 0 to 1 raised to a positive power; 0 for a negative fraction.</summary>
        public static double Power(double fraction, double exponent) => fraction <= 0 ? 0 : Exp(exponent * Ln(fraction));

        /// <summary>The nearest whole number, halves away from zero.</summary>
        public static int Round(double value) => value < 0 ? -(int)(0.5 - value) : (int)(value + 0.5);

        private static double Atan(double tangent)
        {
            if (tangent > 1)
            {
                return (Pi / 2) - Atan(1 / tangent);
            }

            // Two halvings of the angle bring the tangent below 0.2, where twelve terms are enough.
            double x = tangent / (1 + Sqrt(1 + (tangent * tangent)));
            x /= 1 + Sqrt(1 + (x * x));
            return 4 * OddSeries(x, -x * x);
        }

        private static double Ln(double fraction)
        {
            int doublings = 0;
            for (; fraction < 0.7; doublings++)
            {
                fraction *= 2;
            }

            double x = (fraction - 1) / (fraction + 1);
            return (2 * OddSeries(x, x * x)) - (doublings * Ln2);
        }

        /// <summary>x (1 + r/3 + r²/5 + …): the arc tangent for r = −x², the hyperbolic one for r = x².</summary>
        private static double OddSeries(double x, double ratio)
        {
            double sum = 0;
            for (int divisor = 23; divisor > 0; divisor -= 2)
            {
                sum = (sum * ratio) + (1.0 / divisor);
            }

            return x * sum;
        }

        private static double Exp(double power)
        {
            double scale = 1;
            for (; power < -Ln2 / 2; power += Ln2)
            {
                scale /= 2;
            }

            double sum = 1;
            for (int term = 13; term > 0; term--)
            {
                sum = 1 + (sum * power / term);
            }

            return scale * sum;
        }
    }
}
