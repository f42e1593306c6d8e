using System.Text;
using Sunlog.Cli;

Heap.IsOurs = true;
if (args is ["study", ..])
{
    HeapRoom.Reserve();
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await CommandLine.RunAsync(args, Terminal.OfProcess(), CancellationToken.None);
