using System.Runtime.CompilerServices;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Columns;

/// <summary>
/// Collects a covariate: a factor if the file or the user says so, or if no cell is a number; numbers if all are; and
/// otherwise an error.
/// </summary>
internal sealed class CovariateColumn(
    string name,
    bool isFactor,
    Findings findings,
    int expected = 0,
    bool mayBeDates = false)
{
    private Spot? firstNumber;

    /// <summary>A column that the user called a factor is the right one, even with a label for each pair.</summary>
    public LabelColumn Labels { get; } =
        new(name, findings, isFactor || mayBeDates ? int.MaxValue : LabelColumn.MostLabels);

    public NumberColumn Numbers { get; } = new(name, findings, expected);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Cell cell, Place place)
    {
        if (isFactor || cell.Value is Level || !Numbers.TryAdd(cell, place, isTime: false))
        {
            Labels.Add(cell, place);
        }
        else
        {
            firstNumber ??= cell.At(place, name);
        }
    }

    public Covariate Finish(Func<NumberColumn, ImmutableArray<double>> finishNumbers)
    {
        if (Labels.Codes.Count == 0)
        {
            WarnOfDeclaredText();
            return new(name, finishNumbers(Numbers));
        }

        if (firstNumber is not null)
        {
            throw Mixed(firstNumber);
        }

        var isDeclared = Labels.Labels.TrueForAll(label => label.Value is Level);
        if (isDeclared && !isFactor && Labels.Texts.All(text => NumberText.TryParse(text, out _)))
        {
            findings.Apply(ReadingRules.Factors);
        }

        if (Labels.Lookalikes() is { } lookalikes)
        {
            if (!isFactor && !isDeclared)
            {
                throw Refusal.OfData(
                    lookalikes,
                    "Spell them alike; if they are different levels, say so with {factor}.");
            }

            findings.Warn(
                "similar_labels",
                $"{lookalikes} They are two levels.",
                "If they mean the same, spell them alike.");
        }
        else
        {
            SimilarLabels.Warn(Labels, findings);
        }

        return new(name, Labels.ToCategories());
    }

    private MstException Mixed(Spot number) => Numbers.Count >= Labels.Codes.Count
        ? Labels.Labels[0].Refuse(
            "is not a number, as most of the column is.",
            "Correct it, or declare it with {missing}; if the column holds categories, say so with {factor}.")
        : number.Refuse(
            "is a number, but most of the column is text.",
            "Correct it; if the column holds categories, say so with {factor}.");

    private void WarnOfDeclaredText()
    {
        if (firstNumber?.Value is DeclaredText)
        {
            findings.Warn(
                "text_as_numbers",
                $"The file declares {Words.Quote(name)} to be text, but it holds only numbers and was read as such.",
                "If they stand for categories, say so with {factor}.");
        }
    }
}
