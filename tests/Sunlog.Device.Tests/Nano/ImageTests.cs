using System.Numerics;
using Sunlog.Nano;

namespace Sunlog.Device.Tests;

/// <summary>The step that keeps nanoCLR from inlining, on assemblies that are laid out here from nanoCLR_Types.h.</summary>
public class ImageTests
{
    private const uint Guard = 0x8000_0000;

    /// <summary>A public instance method, a static one, a constructor, and one with exception handlers.</summary>
    private static readonly uint[] Flags = [0x86, 0x96, 0x1486, 0x4000_0081];

    [Fact]
    public void Every_method_gets_the_flag_and_nothing_else_changes_but_the_two_crcs()
    {
        byte[] guarded = Assembly([.. Flags.Select(flags => flags | Guard)]);
        Assert.Equal(guarded, NanoAssembly.Read(Assembly(Flags), "own").WithoutInlining().Bytes);
        Assert.Equal(guarded, NanoAssembly.Read(guarded, "own").WithoutInlining().Bytes);
    }

    [Fact]
    public void An_image_holds_every_assembly_guarded_and_padded_to_four_bytes()
    {
        byte[] image = DeploymentImage.Of([NanoAssembly.Read(Assembly([0x86], codeBytes: 5), "first"), NanoAssembly.Read(Assembly(Flags), "second")]);

        Assert.Equal([.. Assembly([0x86 | Guard], codeBytes: 5), 0, 0, 0, .. Assembly([.. Flags.Select(flags => flags | Guard)])], image);
        Assert.Equal([1, 4], DeploymentImage.Check(image).Select(assembly => assembly.Methods));
    }

    [Fact]
    public void The_check_finds_one_method_that_was_left_out_in_the_last_assembly()
    {
        byte[] image = [.. Assembly([0x86 | Guard]), .. Assembly([0x86 | Guard, 0x86, 0x96 | Guard])];
        Assert.StartsWith("Assembly 2 of the image has 1 methods", Assert.Throws<IOException>(() => DeploymentImage.Check(image)).Message);
    }

    [Fact]
    public void The_check_refuses_an_image_that_is_cut_short_or_changed_anywhere()
    {
        byte[] image = Assembly([0x86 | Guard]);
        for (int position = 0; position < image.Length; position++)
        {
            byte[] changed = [.. image];
            changed[position] ^= 0x80;
            Assert.Throws<IOException>(() => DeploymentImage.Check(changed));
            Assert.Throws<IOException>(() => DeploymentImage.Check(image.AsSpan(0, position)));
        }
    }

    [Fact]
    public void Nanoframeworks_own_core_library_is_read_and_guarded()
    {
        var library = NanoAssembly.Load(Path.Combine(AppContext.BaseDirectory, "nano", "mscorlib.pe"));
        Assert.InRange(library.UnguardedMethods, 500, library.Methods);
        Assert.Throws<IOException>(() => DeploymentImage.Check(library.Bytes));

        NanoAssembly guarded = Assert.Single(DeploymentImage.Check(DeploymentImage.Of([library])));
        Assert.Equal((library.Methods, library.Bytes.Length), (guarded.Methods, guarded.Bytes.Length));
    }

    /// <summary>A header, a table of types, the methods, and their code.</summary>
    private static byte[] Assembly(uint[] methodFlags, int codeBytes = 8)
    {
        byte[] types = [.. Enumerable.Repeat((byte)0x11, 24)];
        byte[] methods = [.. methodFlags.SelectMany(flags => (byte[])[1, 2, 3, 4, .. BitConverter.GetBytes(flags), 5, 6, 7, 8, 9, 10, 11, 12])];
        byte[] body = [.. types, .. methods, .. Enumerable.Repeat((byte)0x2A, codeBytes)];
        int code = 124 + types.Length + methods.Length;
        int end = 124 + body.Length;
        int[] tables = [124, 124, 124, 124, 124, 148, 148, code, code, code, code, code, code, code, end, end];
        byte[] Header(uint crc) =>
        [
            .. "NFMRK1\0\0"u8, .. BitConverter.GetBytes(crc), .. BitConverter.GetBytes(Remainder(body)),
            .. new byte[24], .. tables.SelectMany(BitConverter.GetBytes), .. new byte[20],
        ];
        return [.. Header(Remainder(Header(0))), .. body];
    }

    /// <summary>The CRC by its definition: what is left when the message, times x³², is divided by the polynomial.</summary>
    private static uint Remainder(byte[] message)
    {
        BigInteger rest = new BigInteger(message, isUnsigned: true, isBigEndian: true) << 32;
        while (rest.GetBitLength() > 32)
        {
            rest ^= new BigInteger(0x1_04C1_1DB7) << (int)(rest.GetBitLength() - 33);
        }

        return (uint)rest;
    }
}
