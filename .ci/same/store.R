library(mstinterop)
colon <- read.csv("examples/colon.csv")
mst_write(mst_compare(Surv(time, status) ~ group, colon, ~ age + sex, bootstrap = 50, seed = 1), commandArgs(TRUE))
