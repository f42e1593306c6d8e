using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Sunlog.Cli;

/// <summary>Finds the command, runs it, and turns every failure into a message and an exit code.</summary>
internal static class CommandLine
{
    public static IEnumerable<SunlogCommand> Commands() =>
    [
        new DemoCommand(),
        new ServeCommand(),

        // Analysis
        new StudyCommand(),
        new CalibrateCommand(),
        new CompareCommand(),
        new CheckCommand(),
        new EstimateCommand(),
        new ModelsCommand(),

        // Files
        new InspectCommand(),
        new ImportCommand(),
        new ExportCommand(),
        new CorrectCommand(),

        // Stations
        new PullCommand(),
        new AlertsCommand(),
        new StationsCommand(),
        new BackupCommand(),
        new RestoreCommand(),
        new VerifyCommand(),
        new StatusCommand(),
        new LiveCommand(),
        new ConfigCommand(),
        new ClockCommand(),
        new PortsCommand(),
        new ProbeCommand(),
        new SimulateCommand(),
        new SunCommand(),
    ];

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var root = new RootCommand("Calibrates the Ångström-Prescott relation between sunshine and solar radiation, from logger to report.");
        foreach (SunlogCommand command in Commands())
        {
            foreach (SunlogCommand each in command.Subcommands.OfType<SunlogCommand>().Append(command))
            {
                // The parser listens for Ctrl-C only once it holds a task, so the work must not run on its thread.
                each.SetAction((parsed, token) => Task.Run(() => each.RunAsync(parsed, terminal, token), token));
            }

            root.Add(command);
        }

        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new GroupedHelp((HelpAction)help.Action!);

        // Without this a file or station named "@x" would be read as a list of arguments.
        var parser = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult result = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, parser);
        var invocation = new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false };
        try
        {
            if (result.Action is ParseErrorAction errors)
            {
                UnknownOption.Refuse(result, result.UnmatchedTokens);
                errors.ShowHelp = false;
                result.Invoke(new InvocationConfiguration { Output = terminal.Error, Error = terminal.Error });
                return ExitCode.BadInput;
            }

            return await result.InvokeAsync(invocation, cancellation);
        }
        catch (OperationCanceledException)
        {
            terminal.Note("sunlog: stopped.");
            return ExitCode.Failure;
        }
        catch (Exception exception) when (exception.GetBaseException() is DllNotFoundException missing)
        {
            string cause = missing.Message.Split(". ")[0];
            terminal.Note($"sunlog: {cause}. The program needs the libraries that came in its folder: move the whole folder, or link to the program.");
            return ExitCode.Failure;
        }
        catch (Exception exception)
        {
            terminal.Note($"sunlog: {exception.Message}");
            return exception is InputException or InvalidDataException or FileNotFoundException or DirectoryNotFoundException ? ExitCode.BadInput : ExitCode.Failure;
        }
    }
}
