// Runs before the runtime, which on an old processor names no remedy and aborts with a core dump.
#include <stdio.h>
#include <unistd.h>

// What a shell returns for a program that it cannot run.
enum { cannot_run = 126 };

// The first priority that is open to programs, so that no other initialiser runs earlier.
__attribute__((constructor(101))) static void check_processor(void)
{
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2"))
    {
        return;
    }

    fputs(
        "mst: This build needs a processor with AVX2, FMA and BMI2 (x86-64-v3), which this machine lacks or hides. "
        "Install the dotnet tool MstInterop.Cli instead, which needs none of them.\n",
        stderr);
    _exit(cannot_run);
}
