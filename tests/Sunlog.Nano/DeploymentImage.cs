using System.Collections.Generic;
using System.Linq;

namespace Sunlog.Nano;

internal static class DeploymentImage
{
    /// <summary>What nanoff deploys: the .pe files one after another, each padded with zeros to a multiple of four bytes.</summary>
    public static byte[] Of(IEnumerable<byte[]> assemblies) => [.. assemblies.SelectMany(bytes => bytes.Concat(new byte[-bytes.Length & 3]))];
}
