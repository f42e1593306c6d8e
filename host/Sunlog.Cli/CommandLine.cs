using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Sunlog.Cli;

/// <summary>Finds the command, runs it, and turns every failure into a message and an exit code.</summary>
internal static class CommandLine
{
    private const string Summary = "Sunlog estimates solar radiation from sunshine and weather, and runs the loggers that measure it.";

    public static CommandGroup[] Groups() =>
    [
        new("If you are new here", [new DemoCommand(), new ServeCommand()]),
        new("If you need radiation, ET0, a crop model's file or a solar design",
            [new StudyCommand(), new EstimateCommand(), new InspectCommand(), new SunCommand()]),
        new("If you measure both radiation and sunshine",
            [new CheckCommand(), new CalibrateCommand(), new CompareCommand(), new ModelsCommand()]),
        new("If you are building a station",
        [
            new PortsCommand(), new ConfigCommand(), new ClockCommand(), new StatusCommand(), new LiveCommand(), new ProbeCommand(),
            new SimulateCommand(),
        ]),
        new("If you run a network",
        [
            new PullCommand(), new AlertsCommand(), new StationsCommand(), new CorrectCommand(), new ImportCommand(), new ExportCommand(),
            new BackupCommand(), new RestoreCommand(), new VerifyCommand(),
        ]),
    ];

    public static IEnumerable<SunlogCommand> Commands() => Groups().SelectMany(group => group.Commands);

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var root = new RootCommand(Summary);
        CommandGroup[] groups = Groups();
        foreach (SunlogCommand command in groups.SelectMany(group => group.Commands))
        {
            foreach (SunlogCommand each in command.Subcommands.OfType<SunlogCommand>().Append(command))
            {
                // The parser listens for Ctrl-C only once it holds a task, so the work must not run on its thread.
                each.SetAction((parsed, token) => Task.Run(() => each.RunAsync(parsed, terminal, token), token));
            }

            root.Add(command);
        }

        root.Options.OfType<HelpOption>().Single().Action = new GroupedHelp(groups, showsAll: false);
        root.Add(new HelpOption(GroupedHelp.AllName) { Action = new GroupedHelp(groups, showsAll: true) });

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
            return exception is InputException or InvalidDataException or FileNotFoundException or DirectoryNotFoundException
                ? ExitCode.BadInput
                : ExitCode.Failure;
        }
    }
}
