namespace MstInterop.R;

/// <summary>
/// What a back end needs to implement <see cref="IRSession"/>. It has R evaluate <see cref="ServerCode"/> once, and
/// for each call carries the bytes of a request to that function and the bytes of its response back.
/// </summary>
/// <remarks>The layout of the bytes is private, and may change from one version of this package to the next.</remarks>
public static class RProtocol
{
    /// <summary>
    /// R code that no global variable can affect. Its value is a function from a request to a response, both raw
    /// vectors. The function catches R's errors and interrupts, and reports them in the response.
    /// </summary>
    public static string ServerCode { get; } = RSource.InBase("protocol.R");

    /// <summary>The request to evaluate some code.</summary>
    /// <param name="code">R code.</param>
    /// <param name="inputs">The variables that the code sees, or null for none.</param>
    public static byte[] EncodeRequest(string code, RList? inputs) =>
        ValueWriter.Encode(RValue.List(("code", RValue.Texts(code)), ("inputs", inputs ?? RValue.List())));

    /// <summary>The result in a response.</summary>
    /// <param name="response">What the function of <see cref="ServerCode"/> returned.</param>
    /// <exception cref="RException">R raised an error or lacks a package, or the bytes are no response.</exception>
    public static RResult DecodeResponse(byte[] response)
    {
        var answer = Decode(response);
        if (answer.Vector<string?>("package") is [{ } package])
        {
            throw MissingSoftware.NoPackage(ThisSystem.View, package);
        }

        if (answer.Vector<string?>("error") is [{ } error])
        {
            throw new RException($"R reported: {error}");
        }

        return new(answer["value"], [.. answer.Vector<string?>("warnings").OfType<string>()]);
    }

    private static RList Decode(byte[] response)
    {
        try
        {
            return (RList)ValueReader.Decode(response);
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidDataException or InvalidCastException)
        {
            throw new RException("R's response is cut short or damaged.");
        }
    }
}
