# Invents the trial behind the recorded answers: Rscript trial.R > src/MstInterop/SelfTesting/trial.csv
# Every covariate and time is near 1 in size, so that one tolerance suits all of a result's numbers.

set.seed(1)

# Age differs between the arms, and acts on both parts of the model. Rounding the times gives ties.
arm <- function(label, size, odds, scale, age) {
  age <- round(stats::rnorm(size, age), 1)
  sex <- stats::rbinom(size, 1, 0.5)
  stage <- sample(c("I", "II", "III"), size, TRUE, c(0.3, 0.45, 0.25))
  is_uncured <- stats::runif(size) < stats::plogis(odds + 0.6 * age - 0.4 * sex + 0.4 * (stage == "III"))
  event <- ifelse(is_uncured, stats::rweibull(size, 1.5, scale * exp(0.3 * sex - 0.15 * age)), Inf)
  censoring <- pmin(stats::rexp(size, 0.06), stats::runif(size, 6, 9))
  time <- ceiling(50 * pmin(event, censoring)) / 50
  entry <- ifelse(stats::runif(size) < 0.4, floor(50 * stats::runif(size, 0, pmin(0.9 * time, 1.5))) / 50, 0)
  data.frame(
    arm = label, time, status = as.integer(event <= censoring), age, sex, stage, entry,
    weight = round(stats::runif(size, 0.5, 3), 1), hazard = round(0.01 * exp(0.5 * age), 4)
  )
}

# The last two arms are small enough for all their permutations to be listed.
arms <- Map(
  arm, letters[1:5],
  size = c(90, 80, 60, 5, 5), odds = c(0, 1.1, 0.5, 3, 1), scale = c(1.4, 0.9, 1.1, 0.6, 0.9), age = c(0, 0.3, 0, 0, 0)
)
utils::write.csv(do.call(rbind, arms), row.names = FALSE, quote = FALSE)
