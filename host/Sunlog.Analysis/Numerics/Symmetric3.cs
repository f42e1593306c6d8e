namespace Sunlog.Analysis;

/// <summary>A vector of three numbers.</summary>
internal readonly record struct Triple(double X, double Y, double Z)
{
    public double this[int place] => place switch { 0 => X, 1 => Y, _ => Z };

    public static Triple operator +(Triple one, Triple other) => new(one.X + other.X, one.Y + other.Y, one.Z + other.Z);

    public static Triple operator *(double factor, Triple vector) => new(factor * vector.X, factor * vector.Y, factor * vector.Z);

    public double Dot(Triple other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}

/// <summary>A symmetric matrix of three rows. A study solves a hundred thousand of them, each too small for <see cref="Cholesky"/>'s loops.</summary>
internal readonly record struct Symmetric3(Triple Diagonal, double YX, double ZX, double ZY)
{
    public static Symmetric3 operator +(Symmetric3 one, Symmetric3 other) =>
        new(one.Diagonal + other.Diagonal, one.YX + other.YX, one.ZX + other.ZX, one.ZY + other.ZY);

    public static Symmetric3 operator *(double factor, Symmetric3 matrix) =>
        new(factor * matrix.Diagonal, factor * matrix.YX, factor * matrix.ZX, factor * matrix.ZY);

    /// <summary>The vector's product with the matrix and with itself.</summary>
    public double Quadratic(Triple v)
    {
        double squares = Diagonal.Dot(new Triple(v.X * v.X, v.Y * v.Y, v.Z * v.Z));
        return squares + (2 * ((YX * v.Y * v.X) + (ZX * v.Z * v.X) + (ZY * v.Z * v.Y)));
    }

    /// <summary>By Gauss's elimination. The solution is zero where the columns cannot be told apart.</summary>
    public Triple Solve(Triple right)
    {
        double yOnX = YX / Diagonal.X;
        double zOnX = ZX / Diagonal.X;
        double yPivot = Diagonal.Y - (yOnX * YX);
        double zy = ZY - (zOnX * YX);
        double zOnY = zy / yPivot;
        double zPivot = Diagonal.Z - (zOnX * ZX) - (zOnY * zy);
        if (!(yPivot > Cholesky.LeastIndependentShare * Diagonal.Y && zPivot > Cholesky.LeastIndependentShare * Diagonal.Z))
        {
            return default;
        }

        double yRight = right.Y - (yOnX * right.X);
        double z = (right.Z - (zOnX * right.X) - (zOnY * yRight)) / zPivot;
        double y = (yRight / yPivot) - (zOnY * z);
        return new Triple((right.X / Diagonal.X) - (yOnX * y) - (zOnX * z), y, z);
    }
}
