colon <- droplevels(subset(survival::colon, etype == 1 & rx != "Lev"))

needs_mst <- function() {
  if (!mstinterop::mst_available() && nzchar(Sys.getenv("MST_REQUIRE_ALL"))) stop("the mst command is required")
  testthat::skip_if_not(mstinterop::mst_available(), "the mst command is not on PATH or in MST_BIN")
}

quietly <- function(value) suppressWarnings(value, classes = "mst_warning")
