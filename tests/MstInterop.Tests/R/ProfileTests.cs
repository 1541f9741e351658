using System.Diagnostics;
using MstInterop.R;

namespace MstInterop.Tests.R;

/// <summary>The command among a user's start-up files and locale, which must not change its results.</summary>
public class ProfileTests : Scratch
{
    private const string Meddling = """
        cat("hello from the profile\n")
        system("echo hello from a child")
        library(survival)
        attach(list(Surv = stop, glm = stop, coxph = stop, survfit = stop), name = "masks", warn.conflicts = FALSE)
        options(OutDec = ",", scipen = -9, digits = 3, warn = 2, na.action = "na.fail", encoding = "UTF-16LE",
                contrasts = c("contr.sum", "contr.sum"), warnPartialMatchDollar = TRUE, warnPartialMatchArgs = TRUE,
                error = quote(quit(status = 9)))
        for (name in c("rev", "c", "list", "local", "eval", "quote", "parse", "new.env", "readBin", "cat", "lapply",
                       "invisible", "R.home", "sort.numeric", "levels.factor", "mean.numeric", "quasibinomial")) {
          assign(name, function(...) stop("the user's function ran"))
        }
        T <- pi <- 0
        """;

    public static TheoryData<string> Engines =>
    [
        "rscript",
#if WITH_RDOTNET
        "rdotnet",
#endif
    ];

    [SkippableTheory]
    [MemberData(nameof(Engines))]
    public void A_projects_files_are_read_only_when_asked(string engine)
    {
        Needs.R("survival");
        Write(".Rprofile", "writeLines(Sys.getenv('FROM'), 'ran')\n");
        Write(".Renviron", "FROM=project\n");
        WriteAtHome(".Rprofile", "writeLines(Sys.getenv('FROM'), 'own')\n");
        WriteAtHome(".Renviron", "FROM=home\n");
        var start = Mst("crosscheck", Colon, "--permutations", "0", "--engine", engine);
        Assert.Equal(0, Ran.Process(start).Code);
        Assert.False(File.Exists(At("ran")));
        Assert.Equal(["home"], File.ReadAllLines(At("own")));

        start.Environment["MST_R_PROJECT_PROFILE"] = "1";
        Assert.Equal(0, Ran.Process(start).Code);
        Assert.Equal(["project"], File.ReadAllLines(At("ran")));
    }

    [SkippableTheory]
    [MemberData(nameof(Engines))]
    [Trait("Category", "Slow")]
    public void A_profile_changes_neither_the_cross_check_nor_its_script(string engine)
    {
        Needs.R("survival");
        string[] analysis = ["--covariates", "age", "--permutations", "0", "--engine", engine];
        var check = Mst(["crosscheck", Colon, .. analysis, "--format", "json", "--script", "side.R"]);
        var script = AtHome(new(RscriptSession.Locate()!, ["side.R"]));
        var plain = Ran.Process(check);
        var plainScript = Ran.Process(script);
        Assert.Equal(0, plain.Code);
        Assert.Contains("mst_difference", plainScript.Output);

        WriteAtHome(".Rprofile", Meddling + "\n");
        Assert.Equal(plain.Output, Ran.Process(check).Output);
        Assert.EndsWith(plainScript.Output, Ran.Process(script).Output);
    }

    [SkippableTheory]
    [InlineData("données.rds", "saveRDS(d, path)")]
    [InlineData("données.rda", "été <- d; hiver <- d[1:9, ]; save(été, hiver, file = path)")]
    [InlineData("données.sav", "haven::write_sav(d, path)")]
    [InlineData("données.dta", "haven::write_dta(d, path)")]
    [InlineData("données.xpt", "haven::write_xpt(d, path, name = 'd')")]
    [InlineData("données.sas7bdat", "haven::write_sas(d, path)")]
    [Trait("Category", "Slow")]
    public void Files_are_read_alike_in_the_C_locale_under_a_profile(string name, string write)
    {
        Needs.R("haven");
        var folder = Directory.CreateDirectory(At("日本 é")).FullName;
        using var session = new RscriptSession();
        session.EvaluateIsolated(
            "d <- utils::read.csv(colon)[1:3]; d$group[d$group == 'Obs'] <- label; eval(parse(text = write)); NULL",
            RValue.List(
                ("colon", RValue.Texts(Colon)),
                ("label", RValue.Texts("治療é")),
                ("write", RValue.Texts(write)),
                ("path", RValue.Texts(Path.Combine(folder, name)))));
        string[] sheet = name.EndsWith(".rda", StringComparison.Ordinal) ? ["--sheet", "été"] : [];
        var start = Mst(["compare", name, .. sheet, "--groups", "治療é,Lev+5FU", "--permutations", "0"]);
        start.WorkingDirectory = folder;
        var plain = Ran.Process(start);
        Assert.Equal(0, plain.Code);

        WriteAtHome(".Rprofile", Meddling + "\n");
        start.Environment["LC_ALL"] = "C";
        start.Environment["TMPDIR"] = folder;
        Assert.Equal(plain, Ran.Process(start));
    }

    [SkippableTheory]
    [InlineData("/project", true)]
    [InlineData("/home/me", false)]
    public void A_missing_package_says_how_to_opt_in_if_a_profile_was_skipped(string folder, bool isSkipped)
    {
        Needs.R();
        using var session = new RscriptSession();
        var request = RProtocol.EncodeRequest("absentpackage::f()", null).Select(part => (int?)part);
        var code = $"as.integer({RProtocol.ServerCode}(as.raw(request)))";
        var answer = (RVector<int?>)session.Evaluate(code, RValue.List(("request", RValue.Integers(request)))).Value;
        byte[] response = [.. answer.Values.Select(part => (byte)part!)];

        var system = new FakeSystem(SystemKind.Linux, $"{folder}/.Rprofile") { WorkingFolder = folder };
        var error = Assert.Throws<RException>(() => new RStartup(system, null).DecodeResponse(response));
        Assert.True(error.IsMissingSoftware);
        Assert.Equal(isSkipped, error.Message.Contains("MST_R_PROJECT_PROFILE=1"));
    }

    [Fact]
    public void A_file_that_the_user_names_is_kept_and_a_sessions_choice_beats_the_environments()
    {
        var system = new FakeSystem(SystemKind.Linux) { Variables = { ["R_PROFILE_USER"] = "mine.R" } };
        Assert.Equal(["R_ENVIRON_USER"], new RStartup(system, null).Variables.Keys);
        Assert.Equal("/home/me/.Renviron", new RStartup(new FakeSystem(SystemKind.Windows), null)
            .Variables["R_ENVIRON_USER"]);
        Assert.Empty(new RStartup(system, true).Variables);
        system.Variables["MST_R_PROJECT_PROFILE"] = "1";
        Assert.Empty(new RStartup(system, null).Variables);
        Assert.NotEmpty(new RStartup(system, false).Variables);
    }

    private string Home => Directory.CreateDirectory(At("home")).FullName;

    private void WriteAtHome(string name, string text) => File.WriteAllText(Path.Combine(Home, name), text);

    private ProcessStartInfo Mst(params string[] arguments) => AtHome(Ran.MstProcess(arguments));

    private ProcessStartInfo AtHome(ProcessStartInfo start)
    {
        start.WorkingDirectory = Folder;
        start.Environment["HOME"] = Home;
        start.Environment.Remove("MST_R_PROJECT_PROFILE");
        return start;
    }
}
