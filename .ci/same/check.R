for (file in commandArgs(TRUE)) stopifnot(mstinterop::mst_verify(file, read.csv("examples/colon.csv"))$passed)
