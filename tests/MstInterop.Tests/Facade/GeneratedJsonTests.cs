using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using MstInterop.Studies;
using MstInterop.Tables;

namespace MstInterop.Tests.Facade;

/// <summary>A native program has no reflection, so its serializer is generated from our public surface.</summary>
public partial class GeneratedJsonTests
{
    [Fact]
    public void A_generated_serializer_writes_what_reflection_does_and_reads_it_back()
    {
        var table = new TableOptions { Covariates = ["age"], Where = [("sex", "1")] };
        var data = SurvivalTable.Read(Needs.Example("colon.csv"), table);
        var options = new CompareOptions
        {
            Groups = ("Obs", "Lev+5FU"),
            Covariates = ["age"],
            At = [Profile.Typical.With("age", 50)],
            Bootstrap = 20,
        };
        RoundTrip(table, Context.Default.TableOptions);
        RoundTrip(options, Context.Default.CompareOptions);
        RoundTrip(Mst.Compare(data, options), Context.Default.Comparison);
        RoundTrip(Mst.Compare(data, new() { Permutations = 99 }), Context.Default.Comparison);
        RoundTrip(Mst.Fit(data, new() { Covariates = ["age"], Bootstrap = 20 }), Context.Default.CureModel);
        RoundTrip(new StudyOptions { Sizes = (3, 4) }, Context.Default.StudyOptions);
    }

    private static void RoundTrip<T>(T value, JsonTypeInfo<T> generated)
    {
        var json = JsonSerializer.Serialize(value, generated);
        Assert.Equal(JsonSerializer.Serialize(value), json);
        Assert.Equal(value, JsonSerializer.Deserialize(json, generated));
    }

    // The build fails if any of these reaches a converter that is not public.
    [JsonSerializable(typeof(TableOptions))]
    [JsonSerializable(typeof(Comparison))]
    [JsonSerializable(typeof(CureModel))]
    [JsonSerializable(typeof(ModelSurvey))]
    [JsonSerializable(typeof(StudyOptions))]
    [JsonSerializable(typeof(StudyResult))]
    [JsonSerializable(typeof(PowerResult))]
    private sealed partial class Context : JsonSerializerContext;
}
