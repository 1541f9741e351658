namespace MstInterop;

/// <summary>Matches what a user typed to the labels and names that the data have.</summary>
internal static class Labels
{
    /// <summary>The place of the same text, or else of the only one that is <see cref="Alike"/>, or −1.</summary>
    public static int Find(IReadOnlyList<string> labels, string wanted)
    {
        var alike = Enumerable.Range(0, labels.Count).Where(place => Alike(labels[place], wanted)).ToList();
        return alike.Count == 1 ? alike[0] : alike.FirstOrDefault(place => labels[place] == wanted, -1);
    }

    /// <summary>Whether two texts differ at most in case, padding, Unicode form or number format.</summary>
    public static bool Alike(string a, string b) =>
        Accents.Decompose(a.Trim()).Equals(Accents.Decompose(b.Trim()), StringComparison.OrdinalIgnoreCase)
        || (Words.TryParse(a, out var first) && Words.TryParse(b, out var second) && first == second);
}
