using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Sunlog.Nano;

/// <summary>What nanoff deploys: the .pe files one after another, each padded with zeros to a multiple of four bytes.</summary>
internal static class DeploymentImage
{
    /// <summary>An image of these assemblies in which no method can be inlined.</summary>
    public static byte[] Of(IEnumerable<NanoAssembly> assemblies) =>
        [.. assemblies.Select(assembly => assembly.WithoutInlining().Bytes.ToArray()).SelectMany(bytes => bytes.Concat(new byte[Padding(bytes.Length)]))];

    /// <summary>Reads a finished image as a board would, and returns its assemblies. It refuses one in which a method can be inlined.</summary>
    public static List<NanoAssembly> Check(ReadOnlySpan<byte> image)
    {
        List<NanoAssembly> assemblies = [];
        int position = 0;
        do
        {
            string origin = $"Assembly {assemblies.Count + 1} of the image";
            var assembly = NanoAssembly.Read(image[position..], origin);
            if (assembly.UnguardedMethods > 0)
            {
                throw new IOException($"{origin} has {assembly.UnguardedMethods} methods that are not kept from being inlined. Do not deploy it.");
            }

            assemblies.Add(assembly);
            position += assembly.Bytes.Length + Padding(assembly.Bytes.Length);
        }
        while (position < image.Length);
        return assemblies;
    }

    private static int Padding(int length) => -length & 3;
}
