using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>One column of a design matrix: a product of functions of numbers and indicators of levels.</summary>
/// <param name="Item">The item of a list of covariates that it comes from.</param>
/// <param name="Parts">What is multiplied.</param>
internal sealed record TermColumn(string Item, ImmutableArray<TermColumn.Part> Parts)
{
    /// <summary>Such as age, stage=II or age:stage=II.</summary>
    public string Name =>
        Parts.All(part => part.Level is null) ? Item : string.Join(':', Parts.Select(part => part.Name));

    /// <summary>An item's columns: one for a number, and one for each level of a factor but the first.</summary>
    /// <param name="item">The item.</param>
    /// <param name="data">The subjects.</param>
    /// <param name="isListed">
    /// Whether the model has the product of some factors. As in R, a factor keeps its first level too in a product
    /// whose other factors it lacks.
    /// </param>
    public static IEnumerable<TermColumn> Of(
        string item, SurvivalData data, Func<IEnumerable<TermFactor>, bool> isListed)
    {
        var factors = data.FactorsOf(item);
        IEnumerable<Part> Choices(TermFactor factor)
        {
            var variable = data.Column(factor.Variable);
            Refusal.Require(
                variable.Factor is null || factor.IsPlain,
                $"The term {Quote(item)} needs numbers, but {Quote(variable.Name)} holds categories.");
            var skipped = factors.Length == 1 || isListed(factors.Remove(factor)) ? 1 : 0;

            // A factor of one level keeps a column, so that the fit refuses it as constant.
            return variable.Factor is { Levels: { Length: > 1 } levels }
                ? levels.Skip(skipped).Select(level => new Part(factor, variable, level))
                : [new(factor, variable, null)];
        }

        IEnumerable<ImmutableArray<Part>> products = [[]];
        return factors.Select(Choices)
            .Aggregate(products, (earlier, parts) => from part in parts from head in earlier select head.Add(part))
            .Select(parts => new TermColumn(item, parts));
    }

    public ImmutableArray<double> Values()
    {
        if (Parts is [{ Factor.IsPlain: true, Variable: { Factor: null, Numbers: var numbers } }])
        {
            return numbers;
        }

        var values = Parts.Select(part => part.Values())
            .Aggregate((product, next) => [.. product.Zip(next, (a, b) => a * b)]);
        if (values.Index().Where(row => !IsUsable(row.Item)).ToList() is [var first, ..] unusable)
        {
            throw Refusal.OfData(
                $"The term {Quote(Item)} is not a finite number in {Count(unusable.Count, "row")}, such as where "
                    + $"{Describe(variable => variable.Factor is null ? variable.Numbers[first.Index] : null)}.",
                "Shift the variable, as in log(x+1), or leave those rows out ({where}).");
        }

        return values;
    }

    /// <summary>Its value at a profile that has every variable.</summary>
    public double At(Profile profile)
    {
        object ValueOf(Covariate variable) => profile.Values.First(pair => pair.Key == variable.Name).Value;
        var value = Parts.Aggregate(1.0, (product, part) => product * part.At(ValueOf(part.Variable)));
        return IsUsable(value) ? value : throw Refusal.OfOption(
            $"The term {Quote(Item)} is not a finite number at {Describe(variable => ValueOf(variable) as double?)}.",
            "Choose another profile ({at}).");
    }

    private static bool IsUsable(double value) => Math.Abs(value) <= Core.Limits.Magnitude;

    private string Describe(Func<Covariate, double?> valueOf) => List(
        from part in Parts
        where valueOf(part.Variable) is not null
        select $"{part.Variable.Name} = {Number(valueOf(part.Variable))}");

    /// <param name="Factor">What the item says of it.</param>
    /// <param name="Variable">The user's column.</param>
    /// <param name="Level">The level that it indicates, if it is a factor's.</param>
    internal sealed record Part(TermFactor Factor, Covariate Variable, string? Level)
    {
        public string Name => Level is null ? Factor.Text : $"{Factor.Text}={Level}";

        public double At(object value) => value is double number ? Factor.Of(number) : value.Equals(Level) ? 1 : 0;

        public ImmutableArray<double> Values()
        {
            var wanted = Variable.Factor?.Levels.IndexOf(Level!);
            return Variable.Factor is { } categories
                ? ImmutableArray.CreateRange(categories.Codes, code => code == wanted ? 1.0 : 0)
                : ImmutableArray.CreateRange(Variable.Numbers, Factor.Of);
        }
    }
}
