namespace Sunlog.Core
{
    /// <summary>Whose declination, eccentricity and solar constant to use.</summary>
    internal enum Convention
    {
        /// <summary>Cooper's declination and 1367 W/m², as in Duffie and Beckman.</summary>
        Cooper = 0,

        /// <summary>Spencer's Fourier series and 118.108 MJ/m² a day.</summary>
        Spencer = 1,

        /// <summary>FAO Irrigation and Drainage Paper 56, equations 21 to 25.</summary>
        Fao56 = 2,
    }
}
