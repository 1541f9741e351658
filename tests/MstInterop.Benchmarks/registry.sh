#!/usr/bin/env bash
# Times builds of mst side by side on registry-sized work: the fastest of three runs, and the peak memory.
# Run it from the repository's root, on an idle machine. Needs GNU time and R.
# Usage: registry.sh MST...
set -euo pipefail

mapfile -t builds < <(realpath "$@")
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
Rscript "$root/tests/MstInterop.Benchmarks/large-data.R"
head -n 10001 weighted.csv >weighted-10000.csv

# The builds take turns, so that a busy machine slows all alike. One that lacks an option is left out.
race() {
  echo "== $*"
  for _ in 1 2 3; do
    for build in "${builds[@]}"; do
      /usr/bin/time --quiet --format "%x %e %M $build" "$build" compare "$@" 2>&1 >/dev/null || true
    done
  done | sort --key 2n | awk '$1 == "0" && !seen[$4]++ { printf "%7.2f s %5d MB  %s\n", $2, $3 / 1024, $4 }'
}
terms() { seq --separator , --format z%g "$1"; }

race fifty.csv --covariates "$(terms 50)"
race wide-100000.csv --covariates "$(terms 10)"
race wide-1000000.csv --covariates "$(terms 10)" --variance information
race plain-100000.csv --small-sample
race plain-1000000.csv --permutations 999
race weighted.csv --permutations 0
race weighted.csv --weights w
race weighted.csv --propensity "$(terms 5)" --variance sandwich
race weighted-10000.csv --covariates "$(terms 5)" --model weibull
race weighted-10000.csv --covariates "$(terms 5)" --standardize
race weighted-10000.csv --propensity "$(terms 5)"
