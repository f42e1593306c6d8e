using System.Text;
using Sunlog.Cli;

// One station's study is over before a collection could pay for stopping both cores. A longer one uses this up and goes on as usual.
if (args is ["study", ..] && Environment.Is64BitProcess)
{
    GC.TryStartNoGCRegion(totalSize: 144 << 20, lohSize: 48 << 20);
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await CommandLine.RunAsync(args, Terminal.OfProcess(), CancellationToken.None);
