namespace MstInterop.Checking;

/// <summary>Which of the first resamples R repeated, by their numbers from 0.</summary>
/// <param name="Tried">How many R could afford.</param>
/// <param name="Handed">Those of them that it got, as no fit of ours is at a boundary.</param>
/// <param name="Computed">Those of them that it has an answer for.</param>
/// <param name="Noun">What one is called.</param>
internal sealed record Repeated(int Tried, int[] Handed, int[] Computed, string Noun)
{
    /// <summary>Our value in each resample that R repeated, with a note that says which those are.</summary>
    public Ours Series(string name, Func<int, double> of, double relative, double? scale, string how)
    {
        var first = Tried == 1 ? $"the first {Noun}" : $"the first {Words.Count(Tried, Noun)}";
        var shown = Computed.Length == 0 && Tried > 0 ? [of(0)] : Computed.Select(of);
        var ours = Ours.Series(name, shown, relative, scale) with { Basis = CheckBasis.OurDraws };
        return (Tried, Computed.Length) switch
        {
            (0, _) => ours.Unless($"R's fit would take too long over even one {Noun}"),
            (_, 0) => ours.Unless($"{first} could not be compared{Omissions()}"),
            (1, _) => ours with { Note = $"{first}, {how}" },
            var (_, all) when all == Tried => ours with { Note = $"the worst of {first}, {how}" },
            var (_, some) => ours with { Note = $"the worst of {Words.Count(some)} of {first}, {how}{Omissions()}" },
        };
    }

    private string Omissions()
    {
        var atBoundary = Tried - Handed.Length;
        var unanswered = Handed.Length - Computed.Length;
        return (atBoundary > 0 ? $"; in {atBoundary} a fit of ours is at a boundary" : "")
            + (unanswered > 0 ? $"; in {unanswered} R's fit did not converge, or its information was too large" : "");
    }
}
