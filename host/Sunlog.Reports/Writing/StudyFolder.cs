using System.Text.Json;
using System.Text.RegularExpressions;
using Sunlog.Files;

namespace Sunlog.Reports;

/// <summary>One file of a study: its path within the folder, and what writes it.</summary>
internal sealed record StudyFile(string Path, Action<Stream> Write);

/// <summary>The folder of a study. Its results.json lists the files that are the study's own; no other file is ever replaced or removed.</summary>
internal sealed partial class StudyFolder
{
    public const string ReportName = "report.html", ResultsName = "results.json", Format = "sunlog-study";

    private const int HeadBytes = 16 << 10;

    private readonly string _folder;
    private readonly IReadOnlyList<string> _inputs;
    private readonly List<string> _earlier;

    /// <summary>Refuses a folder that cannot take a study, before any long work.</summary>
    public StudyFolder(string folder, IReadOnlyList<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new InputException($"\"{folder}\" is not a folder. Name the folder to write the study to.");
        }

        (_folder, _inputs) = (folder, inputs);
        _earlier = EarlierFiles();
        RequireFree([ReportName, ResultsName, .. _earlier]);
    }

    /// <summary>Writes every file aside, then exchanges the earlier study for them. Any failure puts the earlier study back.</summary>
    public void Replace(IReadOnlyList<StudyFile> files, CancellationToken cancellation)
    {
        RequireFree(files.Select(file => file.Path).Except(_earlier));
        bool isNew = !Directory.Exists(_folder);
        string aside = MakeDraftFolder(), fresh = Path.Combine(aside, "new"), old = Path.Combine(aside, "old");
        Stack<(string From, string To)> moved = [];
        void Move(string path, string from, string to)
        {
            (from, to) = (Path.Combine(from, path), Path.Combine(to, path));
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            File.Move(from, to);
            moved.Push((from, to));
        }

        try
        {
            // The report takes longest, so it starts first.
            Jobs.Each([.. files.OrderBy(file => file.Path != ReportName)], file => Write(file, Path.Combine(fresh, file.Path)), cancellation);
            cancellation.ThrowIfCancellationRequested();

            // The report goes first and comes last, and the list of files the other way round, in case the process is killed between two renames.
            _earlier.FindAll(path => File.Exists(PathOf(path))).ForEach(path => Move(path, _folder, old));
            foreach (StudyFile file in files)
            {
                Move(file.Path, fresh, _folder);
            }

            moved.Clear();
        }
        finally
        {
            foreach ((string from, string to) in moved)
            {
                File.Move(to, from);
            }

            Directory.Delete(aside, recursive: true);
            if (isNew && !Directory.EnumerateFiles(_folder, "*", SearchOption.AllDirectories).Any())
            {
                Directory.Delete(_folder, recursive: true);
            }
        }
    }

    [GeneratedRegex(@"^(tables/[a-z-]+\.csv|figures/[a-z-]+\.svg)\z")]
    private static partial Regex OwnPath { get; }

    private static StudyFile Write(StudyFile file, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using FileStream stream = File.Create(path);
        file.Write(stream);
        return file;
    }

    private string PathOf(string path) => Path.Combine(_folder, path);

    private string MakeDraftFolder()
    {
        try
        {
            return Directory.CreateDirectory(PathOf($".sunlog-{Path.GetRandomFileName()}.tmp")).FullName;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Nothing can be written in {_folder}: {exception.Message} Choose another folder.", exception);
        }
    }

    private void RequireFree(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            if (Path.Exists(PathOf(path)) && (!_earlier.Contains(path) || Directory.Exists(PathOf(path))))
            {
                throw new InputException($"{PathOf(path)} is not part of an earlier study, and would be lost. Move it away, or choose another folder.");
            }

            if (Path.GetDirectoryName(PathOf(path)) is { } parent && File.Exists(parent))
            {
                throw new InputException($"{parent} is a file, where the study needs a folder of that name. Move it away, or choose another folder.");
            }

            OutputFile.Check(PathOf(path), _inputs);
        }
    }

    /// <summary>The files of the study that is in the folder. The list stands at the head of results.json, whose rest may be very long.</summary>
    private List<string> EarlierFiles()
    {
        if (!File.Exists(PathOf(ResultsName)))
        {
            return [];
        }

        using FileStream stream = File.OpenRead(PathOf(ResultsName));
        byte[] head = new byte[HeadBytes];
        var json = new Utf8JsonReader(head.AsSpan(0, stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false)), isFinalBlock: false, default);
        List<string> texts = [];
        try
        {
            while (json.Read() && json.TokenType != JsonTokenType.EndArray)
            {
                texts.AddRange(json.TokenType == JsonTokenType.String ? [json.GetString()!] : []);
            }
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return [];
        }

        return texts is [Format, ..] ? [ReportName, .. texts.Where(path => OwnPath.IsMatch(path)).Distinct(), ResultsName] : [];
    }
}
