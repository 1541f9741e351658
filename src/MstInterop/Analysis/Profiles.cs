using System.Runtime.CompilerServices;
using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>Completes profiles in the user's own variables: what one does not name takes its typical value.</summary>
/// <param name="variables">The model's variables.</param>
/// <param name="weights">Any weights of their rows.</param>
internal sealed class Profiles(ImmutableArray<Covariate> variables, ImmutableArray<double> weights)
{
    private readonly object?[] typical = new object?[variables.Length];

    /// <summary>Whether a numeric variable of two values is matched, so that its mean would match nobody.</summary>
    public Func<string, bool> IsMatched { get; init; } = _ => false;

    /// <summary>The profile with a value for every variable, in their order.</summary>
    public Profile Complete(Profile profile)
    {
        string[] names = [.. variables.Select(variable => variable.Name)];
        var given = new object?[names.Length];
        foreach (var (name, value) in profile.Values.Where(pair => pair.Key != Profile.LabelName))
        {
            var place = Labels.Find(names, name);
            if (place < 0)
            {
                var known = names.Length == 0 ? "no covariates" : QuotedList(names);
                throw Refusal.OfOption(
                    $"The profile names {Quote(name)}, which is not in the model.{Spelling.Hint(name, names)} "
                        + $"The model has {known}.");
            }

            given[place] = value;
        }

        var complete = Profile.Typical;
        foreach (var (place, variable) in variables.Index())
        {
            complete = Set(complete, variable, given[place] ?? (typical[place] ??= Typical(variable)));
        }

        return profile.Label is { } label ? complete.With(Profile.LabelName, label) : complete;
    }

    private static Profile Set(Profile profile, Covariate variable, object value)
    {
        var text = value as string ?? Exact((double)value);
        var setting = $"The profile sets {Quote(variable.Name)} to {Quote(text)}";
        if (variable.Factor is { } factor)
        {
            return Labels.Find(factor.Levels, text) is >= 0 and var level
                ? profile.With(variable.Name, factor.Levels[level])
                : throw Refusal.OfOption($"{setting}, but its levels are {QuotedList(factor.Levels)}.");
        }

        return TryParse(text, out var number) && Math.Abs(number) <= Limits.Magnitude
            ? profile.With(variable.Name, number)
            : throw Refusal.OfOption($"{setting}, which is not a number, or is too large.");
    }

    /// <summary>
    /// A sum that the order of the rows cannot move. Each value is cut into two integers of 37 bits on the scale of the
    /// largest, and those add exactly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Sum(ImmutableArray<double> values)
    {
        const int Bits = 37;
        var largest = 1e-200;
        foreach (var value in values)
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        var scale = Math.ScaleB(1, Bits - Math.ILogB(largest));
        long high = 0, low = 0;
        foreach (var value in values)
        {
            var whole = Math.Round(value * scale);
            high += double.ConvertToIntegerNative<long>(whole);
            low += double.ConvertToIntegerNative<long>(Math.Round(((value * scale) - whole) * (1L << Bits)));
        }

        return (high + ((double)low / (1L << Bits))) / scale;
    }

    private object Typical(Covariate variable)
    {
        if (variable.Factor is { } factor)
        {
            return Commonest(factor);
        }

        // The commoner of two values is the one nearer to the mean.
        var mean = Mean(variable.Numbers);
        return IsMatched(variable.Name) ? variable.Numbers.MinBy(value => (Math.Abs(value - mean), value)) : mean;
    }

    private string Commonest(Categories factor)
    {
        double Share(int level) => weights.IsEmpty
            ? factor.Codes.AsSpan().Count(level)
            : Sum([.. weights.Where((_, row) => factor.Codes[row] == level)]);
        return factor.Levels.Index().MaxBy(level => Share(level.Index)).Item;
    }

    private double Mean(ImmutableArray<double> numbers) => weights.IsEmpty
        ? Sum(numbers) / numbers.Length
        : Sum([.. numbers.Zip(weights, (value, weight) => value * weight)]) / Sum(weights);
}
