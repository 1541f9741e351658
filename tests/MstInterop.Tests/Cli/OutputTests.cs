namespace MstInterop.Tests.Cli;

/// <summary>No output harms a file: not an input, not another output, and not the file that it replaces.</summary>
public class OutputTests : ShellScratch
{
    private const string Compare = "mst compare d.csv --permutations 9";

    /// <summary>This fails on its own, so any other refusal came before the work.</summary>
    private const string Doomed = "--group absent";

    [SkippableTheory]
    [InlineData("mkdir real; ln d.csv real; ln -s real alias; ln -s alias/d.csv in", "in --output real/d.csv")]
    [InlineData("mkdir -p a/b; ln -s a/b deep; ln -s ../../d.csv a/b/up", "d.csv --output deep/up")]
    [InlineData("ln d.csv hard", "d.csv --report hard")]
    [InlineData("", "- --output d.csv <d.csv")]
    [InlineData("", "/dev/stdin --output d.csv <d.csv")]
    [InlineData("", "d.csv >>d.csv")]
    [InlineData("", "d.csv --output /dev/fd/3 3>>d.csv")]
    [InlineData("", "d.csv --report page.html >page.html")]
    [InlineData("ln -s new dangling", "d.csv --output new --report dangling")]
    [InlineData("ln -s . here", "d.csv --output new --report here/new")]
    [InlineData("", "d.csv --output new --plots new/inner")]
    [InlineData("", "d.csv --output kaplan-meier.csv --plots .")]
    [InlineData("mkdir p; ln d.csv p/kaplan-meier.csv", "d.csv --plots p")]
    [InlineData("mkdir p; ln -s ../d.csv p/permutation-1.svg", "d.csv --plots p")]
    public void Two_names_of_one_file_are_refused_before_the_work(string setUp, string arguments)
    {
        Shell($"{setUp}\nmst compare {Doomed} {arguments}").IsRefusal(2, "would overwrite");
        Assert.Equal(File.ReadAllText(Colon), File.ReadAllText(At("d.csv")));
    }

    [SkippableTheory]
    [InlineData("ln d.csv r.checkpoint; mst simulate --scenario d.csv --output r")]
    [InlineData("ln -s r r.checkpoint; mst simulate --setting I.1 --output r")]
    [InlineData("ln d.csv x; mst simulate --scenario d.csv --write-data x")]
    [InlineData("ln d.csv x; mst merge other d.csv --output x")]
    [InlineData("ln d.csv x; mst verify d.csv other --output x")]
    [InlineData("ln d.csv x; mst crosscheck d.csv --script x")]
    public void Every_command_guards_its_files(string script)
    {
        // The scenario is read before the checkpoint is named, so it must be a real one.
        var scenario = $"cat '{Needs.Example("scenario.json")}' >d.csv";
        Shell($"{scenario}; {script}").IsRefusal(2, "would overwrite");
    }

    [SkippableTheory]
    [InlineData("echo old >x; chmod 444 x", "--output x", "read-only")]
    [InlineData("mkdir p; echo old >p/uncured.svg; chmod 444 p/*", "--plots p", "read-only")]
    [InlineData("mkdir -m 555 shut", "--output shut/x", "Permission denied")]
    [InlineData("mkdir -m 555 shut", "--plots shut/p", "Permission denied")]
    [InlineData("ln -s x x", "--output x", "loop")]
    [InlineData("", "--plots d.csv/p", "is a file")]
    [InlineData("", "--output $(printf %0300d 0)", "too long")]
    [InlineData("", "--output /dev/fd/7", "not open for writing")]
    public void What_cannot_be_written_is_refused_before_the_work(string setUp, string options, string cause) =>
        Shell($"{setUp}\nplain mst compare d.csv {Doomed} {options}").IsRefusal(2, cause);

    [SkippableFact]
    public void Root_respects_a_read_only_file_too() =>
        Shell($"echo old >x; chmod 444 x; {Compare} --output x").IsRefusal(2, "read-only");

    [SkippableFact]
    public void Names_that_differ_in_case_are_two_files_where_the_folder_says_so() =>
        Prints("0", $"{Compare} --output a --report A; echo $?; ls -A | grep mst-");

    [SkippableTheory]
    [InlineData("600")]
    [InlineData("666")]
    public void A_replaced_file_keeps_its_mode_and_owner(string mode) => Prints(
        "same",
        $"""
        echo old >x; chmod {mode} x; chown 12:34 x; before=$(stat -c '%a %u %g' x)
        {Compare} --output x && grep -q Obs x && [ "$before" = "$(stat -c '%a %u %g' x)" ] && echo same
        """);

    [SkippableFact]
    public void Links_stay_links() => Prints(
        "linked",
        $"""
        seq 9999 >a; ln a b; ln -s new page; {Compare} --output a --report page
        {Compare} | cmp - b && [ a -ef b ] && [ -L page ] && grep -q html new && echo linked
        """);

    [SkippableFact]
    public void A_writable_file_in_a_closed_folder_is_written_without_a_checkpoint() => Prints(
        "1 1",
        """
        mkdir shut; echo old >shut/r.json; chmod 555 shut
        plain mst simulate --setting I.1 --repetitions 2 --output shut/r.json 2>&1 | grep -c no_checkpoint
        grep -c '^{' shut/r.json; chmod 755 shut
        """);

    [SkippableTheory]
    [InlineData("")]
    [InlineData("ln x y")]
    public void A_failed_write_leaves_the_old_file(string setUp) => Prints(
        "mst: 'x' cannot be written: File too large. 2 old",
        $"""
        echo old >x; {setUp}
        (ulimit -f 1; DOTNET_EnableWriteXorExecute=0 {Compare} --format json --output x 2>&1; echo $?)
        cat x; ls -A | grep mst-
        """);

    [SkippableTheory]
    [InlineData("/dev/stderr", 2)]
    [InlineData("/dev/stdout", 1)]
    [InlineData("/dev/fd/3", 3)]
    [InlineData("/proc/self/fd/3", 3)]
    [InlineData("link", 2)]
    public void A_descriptor_is_appended_to(string name, int number) => Prints(
        "same",
        $"""
        ln -s /dev/stderr link
        (echo first >&{number}; {Compare} --output {name}; echo last >&{number}) {number}>log
        (echo first; {Compare}; echo last) | cmp - log && echo same
        """);

    [SkippableFact]
    public void A_fifo_stays_one_and_gets_no_checkpoint() => Prints(
        "1 fifo",
        """
        mkfifo f.gz; timeout 200 grep -c '^{' f.gz &
        mst simulate --setting I.1 --repetitions 2 --format json --output f.gz; wait; stat -c %F f.gz*
        """);

    [SkippableTheory]
    [InlineData("", "--output /dev/full", "No space left")]
    [InlineData("", ">/dev/full", "No space left")]
    [InlineData("mkfifo f; exec 3<>f 4>f 3<&-", ">&4", "Broken pipe")]
    public void A_failed_stream_is_an_error_that_spares_the_other_outputs(string setUp, string options, string cause)
    {
        Shell($"{setUp}\n{Compare} --report page.html {options}").IsRefusal(2, "cannot be written", cause);
        Assert.True(File.Exists(At("page.html")));
    }

    [SkippableFact]
    public void A_new_script_is_private() =>
        Prints("600", "mst crosscheck d.csv --permutations 0 --script s.R --timeout 0.001 >log; stat -c %a s.R");
}
