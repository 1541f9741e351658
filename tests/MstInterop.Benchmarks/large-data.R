# Writes the large tables of the whole-process benchmarks into the working folder.
trial <- function(n, covariates) {
  z <- matrix(round(rnorm(covariates * n), 4), n, dimnames = list(NULL, paste0("z", seq_len(covariates))))
  uncured <- runif(n) < plogis(0.5 + 0.3 * rowSums(z[, 1:5]))
  event <- ifelse(uncured, pmin(rexp(n, exp(0.1 * rowSums(z[, 1:10]))), 5), Inf)
  censoring <- runif(n, 0, 10)
  data.frame(time = round(pmin(event, censoring), 6), status = as.integer(event <= censoring), group = c("A", "B"), z)
}

set.seed(1)
rows <- trial(1e6, 10)
for (size in c(1e5, 1e6)) {
  write.csv(rows[seq_len(size), 1:3], sprintf("plain-%d.csv", size), row.names = FALSE)
  write.csv(rows[seq_len(size), ], sprintf("wide-%d.csv", size), row.names = FALSE)
}
write.csv(cbind(rows[1:8], w = round(runif(1e6, 0.5, 2), 4)), "weighted.csv", row.names = FALSE)
write.csv(trial(2000, 50), "fifty.csv", row.names = FALSE)

ends <- transform(rows[1:3], cause = status * sample(2, 1e6, TRUE), centre = sample(500, 1e6, TRUE))
write.csv(ends, "endpoints.csv", row.names = FALSE)
ages <- transform(rows[1:1e5, 1:4], age = round(runif(1e5, 30, 75), 2), sex = sample(c("M", "F"), 1e5, TRUE))
write.csv(ages, "ages.csv", row.names = FALSE)
