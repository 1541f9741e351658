library(testthat)
library(mstinterop)

test_check("mstinterop")
