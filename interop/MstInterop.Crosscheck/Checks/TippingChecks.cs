using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>At each tipping point, R's own asymptotic p-value must be the test's size.</summary>
internal sealed class TippingChecks(Comparison comparison, Variances variances) : ICheckList
{
    public RValue Input => RValue.UnnamedList(Points().Select(row => RValue.List(
        ("name", RValue.Texts(row.Name)),
        ("quantity", RValue.Texts(Words.Name(row.Point.Quantity))),
        ("profile", RValue.Numbers(row.Profile + 1)),
        ("group", RValue.Numbers(row.Point.Group == comparison.Groups[0].Label ? 1 : 2)),
        ("time", RValue.Numbers(row.Point.LateTime)),
        ("share", RValue.Numbers(row.Point.Share)))));

    public IEnumerable<Ours> Numbers(RAnswer answer)
    {
        var obstacle = comparison.Models
            .Select(model => answer.Obstacle("fit", model.Group) ?? variances.Obstacle(answer, model.Group))
            .Append(answer.Obstacle("information", "adjustment"))
            .FirstOrDefault(reason => reason is not null);
        var tolerance = comparison.Options.UsesModel ? Tolerance.Differentiated : Tolerance.PValue;
        return Points().Select(row => Ours
            .One(row.Name, 1 - comparison.Options.Level, tolerance, scale: 1)
            .From(CheckBasis.OurValues, "R's p-value at our share of late events")
            .Unless(obstacle));
    }

    /// <summary>
    /// A conclusion also changes where a cure fraction reaches 0, or leaves it; no p-value marks that.
    /// </summary>
    private IEnumerable<(string Name, int Profile, TippingPoint Point)> Points() =>
        from point in comparison.Sensitivity
        where point.Share is > 1e-9 and < 1 - 1e-9 && comparison.Groups.All(each => each.Cure.Value > 0)
        let profile = point.At is null ? 0 : comparison.Options.At.IndexOf(point.At)
        select (
            $"sensitivity.{Words.Name(point.Quantity)}[{point.Group}]{Names.Tag(point.At, profile)}.p_value",
            profile,
            point);
}
