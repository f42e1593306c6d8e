using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Sunlog.Web;

/// <summary>A request that has been let in.</summary>
internal sealed class WebCall(HttpContext context)
{
    private const int BufferBytes = 1 << 16;
    private const string Cut = "The files did not arrive whole. Drop them again.";

    /// <summary>HEAD is answered as GET is, and Kestrel leaves the body out.</summary>
    public string Method => context.Request.Method == "HEAD" ? "GET" : context.Request.Method;

    public string[] Segments { get; } = (context.Request.Path.Value ?? "").Split('/', StringSplitOptions.RemoveEmptyEntries);

    public FormFields Query => field ??= FormFields.Parse(context.Request.QueryString.Value);

    /// <summary>Set when the browser has stopped waiting.</summary>
    public CancellationToken Abandoned => context.RequestAborted;

    public async Task<FormFields> FormAsync()
    {
        using var reader = new StreamReader(context.Request.Body);
        return FormFields.Parse(await ArrivingAsync(reader.ReadToEndAsync(Abandoned), "The form did not arrive whole. Send it again."));
    }

    /// <summary>Writes each file of a multipart form as it arrives, to the stream that is opened for its claimed name.</summary>
    public async Task ReadFilesAsync(long mostBytes, string tooLarge, Func<string, Stream> open)
    {
        if (context.Request.ContentLength > mostBytes)
        {
            throw new WebRefusal(413, tooLarge);
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = mostBytes;
        string? boundary = MediaTypeHeaderValue.TryParse(context.Request.ContentType, out MediaTypeHeaderValue? type)
            ? HeaderUtilities.RemoveQuotes(type.Boundary).Value
            : null;
        if (boundary is not { Length: > 0 and <= 70 })
        {
            throw new WebRefusal(415, "Send the files as a multipart form.");
        }

        var reader = new MultipartReader(boundary, context.Request.Body, BufferBytes);
        byte[] buffer = new byte[BufferBytes];
        while (await ArrivingAsync(reader.ReadNextSectionAsync(Abandoned), Cut) is { } section)
        {
            if (section.AsFileSection() is { FileName.Length: > 0 } claimed)
            {
                await using Stream file = open(claimed.FileName);
                while (await ArrivingAsync(section.Body.ReadAsync(buffer, Abandoned).AsTask(), Cut) is > 0 and var count)
                {
                    await file.WriteAsync(buffer.AsMemory(0, count), Abandoned);
                }
            }
        }
    }

    /// <summary>A failure to read the request is the sender's, though it has the same type as one of our disk.</summary>
    private static async Task<T> ArrivingAsync<T>(Task<T> reading, string refusal)
    {
        try
        {
            return await reading;
        }
        catch (IOException broken) when (broken is not BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge })
        {
            throw new WebRefusal(broken is BadHttpRequestException malformed ? malformed.StatusCode : 400, refusal);
        }
    }
}
