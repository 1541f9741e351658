namespace MstInterop.Tests.Cli;

/// <summary>examples/slurm-study.sh, against stand-ins for sbatch and squeue that run no job.</summary>
public class SlurmScriptTests : ShellScratch
{
    public SlurmScriptTests()
    {
        Directory.CreateDirectory(At("bin"));
        Write("bin/study", $"#!/bin/sh\nexec bash '{Needs.Example("slurm-study.sh")}' out \"$@\" --setting I.1\n");
        Write("bin/squeue", "#!/bin/sh\ncat queue\n");
        Write(
            "bin/sbatch",
            """
            #!/bin/sh
            case "$*" in *--array=1-5000*|*"${REFUSE:-nothing}"*) echo 'sbatch: error: refused' >&2; exit 1;; esac
            echo "$*" >>calls
            echo "$(wc -l <calls)${CLUSTER:+;$CLUSTER}"

            """.ReplaceLineEndings("\n"));
    }

    [SkippableFact]
    public void A_refused_array_does_not_claim_the_folder() => Prints("1 2", "study 5000; echo $?; study 4");

    [SkippableFact]
    public void The_merge_job_follows_the_array_to_its_cluster() =>
        Prints("2;east 1", "CLUSTER=east study 4; grep -c 'mst-merge.*afterok:1 --clusters=east ' calls");

    [SkippableTheory]
    [InlineData("echo 1 >queue", "2")]
    [InlineData("touch queue out/shard-1.json.checkpoint", "2")]
    [InlineData("rm -f queue", "2")]
    [InlineData("touch queue", "0")]
    public void A_folder_takes_another_study_only_if_the_last_surely_left_nothing(string state, string code) =>
        Prints(code, $"study 4 >log; {state}; study 3 >log; echo $?");

    [SkippableFact]
    public void A_refused_retry_keeps_the_claim() =>
        Prints("2", "study 4 >log; REFUSE=array study 4; study 3; echo $?");

    [SkippableFact]
    public void After_a_refused_merge_the_retry_waits_for_the_first_array() => Prints(
        "1 3 1",
        "REFUSE=mst-merge study 4; echo $?; echo 1 >queue; study 4; grep -c 'mst-study.*afterany:1 ' calls");

    [SkippableFact]
    public void Options_that_the_script_sets_are_refused() =>
        Shell("study 4 --output=x").IsRefusal(2, "Leave out --output");
}
