using System.Diagnostics;
using Spectre.Console;

namespace Sunlog.Cli;

/// <summary>Shows how far long work has come: bars on a screen, and in a log or pipe a line every few seconds.</summary>
internal static class ProgressView
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

    /// <summary>Runs work that may start any number of named bars, and tell each its share done from any thread.</summary>
    public static Task<T> RunAsync<T>(Terminal terminal, Func<Func<string, Action<double>>, Task<T>> work) => !terminal.ErrorIsScreen
        ? work(name => Lines(terminal, name))
        : terminal.RichError.Progress().AutoClear(true).StartAsync(context => work(name =>
        {
            ProgressTask bar = context.AddTask(Markup.Escape(Terminal.Printable(name)), maxValue: 1);
            return share => bar.Value = share;
        }));

    private static Action<double> Lines(Terminal terminal, string name)
    {
        var sinceLine = Stopwatch.StartNew();
        return share =>
        {
            lock (terminal)
            {
                if (sinceLine.Elapsed >= BetweenLines)
                {
                    terminal.Note($"{name}: {share:P0}");
                    sinceLine.Restart();
                }
            }
        };
    }
}
