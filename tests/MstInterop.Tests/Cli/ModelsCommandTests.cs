using System.Globalization;
using System.Net;
using System.Xml.Linq;

namespace MstInterop.Tests.Cli;

/// <summary><c>mst models</c> and <c>--model</c>. The expected values are flexsurvcure's.</summary>
public class ModelsCommandTests : Scratch
{
    [Fact]
    public void The_table_ranks_the_families_beside_Kaplan_Meier_and_says_what_is_infinite()
    {
        var text = Ran.Mst("models", Colon).Output;
        var rows = text.Split('\n').SkipWhile(line => !line.StartsWith("Obs:", StringComparison.Ordinal)).ToList();
        Assert.StartsWith("Kaplan-Meier", rows[3]);
        Assert.Matches(@"^lognormal .* 0\.0 .* 39\.7 +735 ", rows[4]);
        Assert.Contains("infinite", rows.Find(row => row.StartsWith("loglogistic without", StringComparison.Ordinal)));
        Assert.DoesNotMatch("infinite_mst|models_disagree", text);
        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
    }

    [Fact]
    public void A_file_without_groups_is_one_group_and_has_a_plot_for_each_family()
    {
        var lines = File.ReadLines(Colon).Select(line => string.Join(',', line.Split(',')[..2]));
        var ran = Ran.Mst(
            "models",
            Write("one.csv", string.Join('\n', lines)),
            "--plots",
            At("plots"),
            "--format",
            "csv");
        Assert.Contains("aic,weibull_without_cure,all,", ran.Output);
        var figure = XElement.Load(Assert.Single(Directory.GetFiles(At("plots"), "families-*.svg")));
        Assert.Equal(7, figure.Descendants(figure.Name).Count());
        Assert.StartsWith("group,at,model,has_cure,time,", File.ReadAllText(At("plots/predicted.csv")));
    }

    [Theory]
    [InlineData("Obs", "exp", "exponential")]
    [InlineData("Obs", "lnorm", "lognormal")]
    [InlineData("Lev+5FU", "gompertz", "gompertz")]
    [InlineData("Lev+5FU", "weibull", "weibull")]
    [InlineData("Lev+5FU", "llogis", "loglogistic")]
    public void The_csv_has_flexsurvcures_numbers(string group, string theirName, string family)
    {
        static double Parse(string cell) =>
            cell == "Inf" ? double.PositiveInfinity : double.Parse(cell, CultureInfo.InvariantCulture);

        var reference = File.ReadAllLines(Fixture("flexsurvcure.csv"))
            .Select(line => line.Replace("\"", "").Split(','))
            .ToList();
        var fit = reference.Single(row => row[0].Contains(group) && row[1] == theirName);
        var inYears = Rewritten(row => [(Parse(row[0]) / 365.25).ToString(CultureInfo.InvariantCulture), .. row[1..]]);
        var lines = Ran.Mst("models", inYears, "--where", $"group={group}", "--format", "csv").Output.Split('\n');
        void Check(string column, string quantity, string method)
        {
            var expected = Parse(fit[Array.IndexOf(reference[0], column)]);
            var row = lines.Single(line => line.StartsWith($"{quantity},{method},", StringComparison.Ordinal));
            Assert.InRange(Parse(row.Split(',')[6]), expected * (1 - 1e-4), expected * (1 + 1e-4));
        }

        Check("aic", "aic", $"logistic_{family}");
        Check("aic_no_cure", "aic", $"{family}_without_cure");
        Check("cure", "cure", $"logistic_{family}");
        Check("mst", "mst", $"logistic_{family}");
    }

    [Fact]
    public void Each_of_several_groups_has_a_figure_and_labels_stay_text()
    {
        var data = Rewritten(row => [.. row[..2], row[2] == "Obs" ? $"=<b>{row[4]}" : row[2], .. row[3..]]);
        string[] outputs = ["--format", "csv", "--report", At("page.html"), "--plots", At("plots")];
        var csv = Ran.Mst(["models", data, .. outputs]).Output;
        Assert.Equal(3, Directory.GetFiles(At("plots"), "families-*.svg").Length);
        Assert.DoesNotMatch("(^|,|\n)\"?=", csv + File.ReadAllText(At("plots/predicted.csv")));
        Assert.DoesNotContain("<b>", File.ReadAllText(At("page.html")));
        Assert.Contains("We ranked them by Akaike's criterion", Page());
    }

    [Theory]
    [InlineData("compare --model weibull --rmst 900", "Obs, by the Weibull model", "Obs, by Kaplan-Meier")]
    [InlineData("compare --model weibull --latency age", "Latency in Obs: effects on the log time", "later events")]
    [InlineData("fit --model gompertz --latency age", "Gompertz cure model", "earlier events")]
    [InlineData("fit --covariates age --link probit --firth", "Probit-Cox", "probit link and Firth's penalty")]
    public void The_text_and_the_page_say_which_model_it_is(string command, string name, string reading)
    {
        string[] outputs = ["--details", "--report", At("page.html")];
        var ran = Ran.Mst([.. command.Split(' '), Colon, "--variance", "information", .. outputs]);
        Assert.All([name, reading, "AIC"], words => Assert.Contains(words, ran.Output.Replace('\n', ' ')));
        Assert.All([name, reading, "AIC"], words => Assert.Contains(words, Page()));
    }

    [Theory]
    [InlineData("models", "families-1.svg")]
    [InlineData("fit --model weibull --variance information", "predicted-1.svg")]
    public void Relative_survival_is_not_drawn_over_Kaplan_Meier(string command, string plot)
    {
        const string Grey = "rgb(169,169,169)";
        var data = Rewritten(row => [.. row[..^1], "0.00002"]);
        string[] arguments = [.. command.Split(' '), data, "--plots", Folder, "--report", At("page.html")];
        Ran.Mst(arguments);
        Assert.Contains(Grey, File.ReadAllText(At(plot)));

        Ran.Mst([.. arguments, "--background-hazard", "extent"]);
        Assert.DoesNotContain(Grey, File.ReadAllText(At(plot)));
        Assert.Contains("Relative survival", File.ReadAllText(At(plot)));
        Assert.All(["general population", "all-cause", "cannot be compared"], words => Assert.Contains(words, Page()));
    }

    [Theory]
    [InlineData("models --latency age")]
    [InlineData("compare --model gompertz --bootstrap 9 --rmst 900 --permutations 3 --inner-bootstrap 3")]
    [InlineData("fit --model gamma --covariates age --link cloglog --firth --variance sandwich --landmark 300")]
    public void A_result_is_stored_whole_verifies_and_has_a_page(string command)
    {
        var json = Ran.Mst([.. command.Split(' '), Colon, "--format", "json", "--report", At("page.html")]).Output;
        Assert.Equal(json, AnalysisResult.FromJson(json).ToJson());
        Assert.Equal(0, Ran.Mst("verify", Write("stored.json", json), Colon).Code);
        Assert.Contains("mean of the fitted law", File.ReadAllText(At("page.html")));
    }

    [Fact]
    public void An_infinite_MST_is_said_to_be_and_has_no_contrast()
    {
        var table = Warnings.Rows.Of(
            Warnings.Rows.UsualA, Warnings.Rows.Group("B", Warnings.Rows.LogLogistic(0.9, 60, 30, 2000)));
        string[] arguments =
            ["compare", Write("heavy.csv", table), "--model", "loglogistic", "--variance", "information"];
        var text = Ran.Mst([.. arguments, "--utility", "3650,1", "--report", At("page.html")]).Output;
        Assert.Contains("The data cannot support a mean time", text.Replace('\n', ' '));
        Assert.DoesNotMatch("n/a|prefers neither", text + Page());
        Assert.Contains("mst,logistic_loglogistic,B,,,,Inf,", Ran.Mst([.. arguments, "--format", "csv"]).Output);
        var json = Ran.Mst([.. arguments, "--format", "json"]).Json;
        Assert.Null(json["contrasts"]![0]!["estimate"]);
        Assert.True((bool)json["predictions"]![1]!["mst"]!["infinite"]!);
        Assert.Contains("infinite_mst", $"{json["warnings"]}");
    }

    [Theory]
    [InlineData("--background-hazard age", "--model")]
    [InlineData("--model cox --background-hazard age", "parametric")]
    [InlineData("--model weibull --background-hazard age --covariates age", "covariate too")]
    [InlineData("--model weibull --small-sample", "--small-sample or --model")]
    [InlineData("--firth", "leave out --firth")]
    [InlineData("--link probit", "leave out --link")]
    [InlineData("--model weibul", "Did you mean 'weibull'?")]
    public void Options_that_do_not_combine_are_refused_by_name(string options, string words) =>
        Ran.Mst(["compare", Colon, .. options.Split(' ')]).IsRefusal(2, words);

    [Fact]
    public void A_study_takes_a_model()
    {
        var ran = Ran.Mst(
            "simulate --setting I.1 --repetitions 4 --model weibull --variance sandwich --format json".Split(' '));
        Assert.Equal("weibull", $"{ran.Json["settings"]!["model"]}");
        Assert.Equal(0, (int)ran.Json["settings"]!["permutations"]!);
    }

    private string Page() => WebUtility.HtmlDecode(File.ReadAllText(At("page.html")));

    /// <summary>The colon data, with every row but the header changed.</summary>
    private string Rewritten(Func<string[], string[]> change)
    {
        var lines = File.ReadAllLines(Colon);
        var rows = lines[1..].Select(line => string.Join(',', change(line.Split(','))));
        return Write("changed.csv", string.Join('\n', rows.Prepend(lines[0])));
    }
}
