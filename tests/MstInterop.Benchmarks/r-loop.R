# The time of mst_compare in a loop, against survfit plus survdiff, and how much of it is the command's own.
library(mstinterop)
colon <- read.csv("examples/colon.csv")
command <- mstinterop:::mst_path()
arguments <- c("compare", "examples/colon.csv", "--format=json", "--curves")
calls <- 20

jobs <- list(
  "survfit and survdiff" = function() {
    survival::survfit(Surv(time, status) ~ group, colon)
    survival::survdiff(Surv(time, status) ~ group, colon)
  },
  "mst_compare" = function() suppressWarnings(mst_compare(Surv(time, status) ~ group, colon)),
  "the command alone" = function() system2(command, arguments, stdout = FALSE)
)

# Rounds take turns, so that a busy machine slows all jobs alike. "In R" is the processor time of R's own process.
time_of <- function(job) {
  taken <- system.time(for (call in seq_len(calls)) job())
  1000 * c(elapsed = taken[["elapsed"]], in_r = taken[["user.self"]] + taken[["sys.self"]]) / calls
}
for (job in jobs) job()
times <- apply(replicate(5, vapply(jobs, time_of, numeric(2))), 1:2, median)
ratios <- times["elapsed", ] / times["elapsed", 1]
cat(sprintf("%-22s %7.1f ms a call, %5.1f in R, %6.1f times\n", names(jobs), times[1, ], times[2, ], ratios), sep = "")
