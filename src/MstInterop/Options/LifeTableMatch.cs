namespace MstInterop;

/// <summary>The data's columns that place each subject in a life table, at time 0.</summary>
public sealed record LifeTableMatch
{
    /// <summary>The age in years, with any fraction. The default is <c>age</c>.</summary>
    public string Age { get; init; } = "age";

    /// <summary>The sex, if the table has sexes. M, male and Male are alike. The default is <c>sex</c>.</summary>
    public string Sex { get; init; } = "sex";

    /// <summary>
    /// The calendar year, if the table has several: 1985 is its start, and 1985.5 its middle. In a file it may be a
    /// date. The default is <c>year</c>.
    /// </summary>
    public string Year { get; init; } = "year";

    /// <summary>The code that stands for a man in that column, if it is no word, such as <c>1</c>.</summary>
    public string? Male { get; init; }

    /// <summary>The code that stands for a woman.</summary>
    public string? Female { get; init; }
}
