using System.CommandLine;
using Sunlog.Stations;

namespace Sunlog.Cli;

internal sealed class PortsCommand : SunlogCommand
{
    private readonly Option<bool> _json = JsonOption();

    public PortsCommand()
        : base("ports", "List this computer's serial ports.", "sunlog ports")
    {
        Add(_json);
    }

    public override Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        List<string> ports = [.. SerialLink.PortNames()];
        if (parsed.GetValue(_json))
        {
            terminal.JsonObject(json => json.WriteTexts("ports", ports));
        }
        else
        {
            ports.ForEach(terminal.Line);
        }

        if (ports.Count == 0)
        {
            terminal.Note("No serial ports. The logger needs a USB-serial adapter on its command pins; the board's own USB socket does not carry commands.");
        }

        return Task.FromResult(0);
    }
}
