namespace MstInterop.R;

/// <summary>The R files that this package embeds.</summary>
internal static class RSource
{
    /// <summary>A file as one expression that sees only base R, wherever it is evaluated.</summary>
    /// <remarks>R's <c>local</c> would not do: it looks up <c>eval</c> and <c>quote</c> where it is called.</remarks>
    public static string InBase(string file)
    {
        using var reader = new StreamReader(typeof(RSource).Assembly.GetManifestResourceStream(file)!);
        return $"base::evalq({{\n{reader.ReadToEnd()}}}, base::new.env(parent = base::baseenv()))";
    }
}
