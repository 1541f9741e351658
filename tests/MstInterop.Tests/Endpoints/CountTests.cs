using System.Text.Json.Nodes;
using MstInterop.Tests.Storage;

namespace MstInterop.Tests.Endpoints;

public class CountTests : Scratch
{
    [Theory]
    [InlineData("compare --groups A,B --permutations 99 --small-sample")]
    [InlineData("compare --permutations 9 --strata site --entry entry")]
    [InlineData("compare --groups A,B --covariates age,sex --bootstrap 5 --weights weight")]
    [InlineData("compare --groups A,B --propensity age --bootstrap 5")]
    [InlineData("compare --groups A,B --cluster site --horizon auto")]
    [InlineData("fit --model weibull --background-hazard hazard --variance information")]
    [InlineData("models")]
    public void Every_number_is_that_of_the_repeated_rows(string command)
    {
        var lines = File.ReadAllLines(StoredJson.TrialFile);
        JsonObject Result(IEnumerable<string> table, params string[] flags)
        {
            var path = Write("trial.csv", string.Join('\n', table));
            var json = Ran.Mst([.. command.Split(' '), path, "--format", "json", .. flags]).Json.AsObject();
            Assert.All(["input", "settings", "warnings"], name => Assert.True(json.Remove(name)));
            return json;
        }

        var repeated = lines.SelectMany((line, row) => Enumerable.Repeat(line, row == 0 ? 1 : row % 4));
        var counted = lines.Select((line, row) => $"{line},{(row == 0 ? "k" : row % 4)}");
        Assert.Equal($"{Result(repeated)}", $"{Result(counted, "--count", "k")}");
    }

    [Theory]
    [InlineData("1.5", "whole")]
    [InlineData("-1", "0 or more")]
    [InlineData("many", "many")]
    [InlineData("1e12", "subjects")]
    public void A_count_that_is_none_or_too_many_is_refused(string count, string cause)
    {
        var path = Write("trial.csv", $"time,status,group,k\n1,1,A,{count}\n2,0,A,1\n1,1,B,1\n2,0,B,1\n");
        Ran.Mst("compare", path, "--count", "k").IsRefusal(2, "'k'", cause);
    }
}
