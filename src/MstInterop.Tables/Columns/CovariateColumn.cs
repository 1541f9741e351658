using System.Runtime.CompilerServices;

namespace MstInterop.Tables.Columns;

/// <summary>
/// Collects a covariate: numbers if all cells are, a factor if none is or the user says so, and otherwise an error.
/// </summary>
internal sealed class CovariateColumn(string name, bool isFactor)
{
    private readonly LabelColumn labels = new(name);
    private Cell? firstNumber;

    public NumberColumn Numbers { get; } = new(name);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> text, Place place)
    {
        if (isFactor || !Numbers.TryAdd(text, place, isTime: false))
        {
            labels.Add(text, place);
        }
        else
        {
            firstNumber ??= new(place, name, text.ToString());
        }
    }

    public Covariate Finish(Func<NumberColumn, ImmutableArray<double>> finishNumbers, List<AnalysisWarning> warnings)
    {
        if (labels.Codes.Count == 0)
        {
            return new(name, finishNumbers(Numbers));
        }

        if (firstNumber is not null)
        {
            throw Numbers.Count >= labels.Codes.Count
                ? labels
                    .Labels[0]
                    .Refuse(
                        "is not a number, as most of the column is.",
                        "Correct it or leave it empty; if the column holds categories, say so with {factor}.")
                : firstNumber.Refuse(
                    "is a number, but most of the column is text.",
                    "Correct it; if the column holds categories, say so with {factor}.");
        }

        if (labels.Lookalikes() is { } lookalikes)
        {
            warnings.Add(
                isFactor
                    ? new AnalysisWarning(
                        "similar_labels",
                        $"{lookalikes} They are two levels.",
                        "If they mean the same, spell them alike.")
                    : throw Refusal.OfData(
                        lookalikes,
                        "Spell them alike; if they are different levels, say so with {factor}."));
        }

        return new(name, labels.ToCategories());
    }
}
