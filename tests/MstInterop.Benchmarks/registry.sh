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

# The times' square roots have a rising hazard, which a Gompertz law cannot take for cure.
awk -F, -v OFS=, 'NR > 1 { $1 = sqrt($1) } 1' weighted-10000.csv >rising-10000.csv

# The builds take turns, so that a busy machine slows all alike. One that lacks an option is left out.
race() {
  echo "== $*"
  for _ in 1 2 3; do
    for build in "${builds[@]}"; do
      /usr/bin/time --quiet --format "%x %e %M $build" "$build" "$@" 2>&1 >/dev/null || true
    done
  done | sort --key 2n | awk '$1 == "0" && !seen[$4]++ { printf "%7.2f s %5d MB  %s\n", $2, $3 / 1024, $4 }'
}
terms() { seq --separator , --format z%g "$1"; }

race compare fifty.csv --covariates "$(terms 50)"
race compare wide-100000.csv --covariates "$(terms 10)"
race compare wide-1000000.csv --covariates "$(terms 10)" --variance information
race compare plain-100000.csv --small-sample
race compare plain-1000000.csv --permutations 999
race compare weighted.csv --permutations 0
race compare weighted.csv --weights w
race compare weighted.csv --propensity "$(terms 5)" --variance sandwich
race models plain-1000000.csv
for option in --model={cox,weibull,lognormal,gamma} --firth --link=probit --standardize; do
  race compare weighted-10000.csv --covariates "$(terms 5)" "$option"
done
race compare weighted-10000.csv --propensity "$(terms 5)"
race compare rising-10000.csv --covariates "$(terms 5)" --model gompertz
race compare "$root/examples/colon.csv" --model gompertz
race compare "$root/examples/colon.csv" --model gengamma --covariates age,sex
for model in cox aft; do
  race compare "$root/examples/colon.csv" --covariates age,sex,node4 --model $model
done
