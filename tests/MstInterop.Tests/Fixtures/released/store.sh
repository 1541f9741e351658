#!/usr/bin/env bash
# Stores what one release writes for every command and design, for ReleasedFilesTests.
# Usage: store.sh MST COMMIT, where MST is that release's command. What it refuses as unknown is left out.
set -euo pipefail
mst=$(realpath "$1")
mkdir -p "$(dirname "$0")/$2"
cd "$(dirname "$0")/$2"

# Usage: store NAME ARGUMENT...
store() { "$mst" "${@:2}" --output "$1.json" || [[ $? == 2 ]]; }
compare() { store "compare-$1" compare ../trial.csv --groups A,B "${@:2}"; }
fit() { store "fit-$1" fit ../trial.csv "${@:2}"; }

compare plain --permutations 199 --rmst 36 --utility 60,1
compare one-sided --permutations 199 --alternative less --null 1 --level 0.9 --seed 7 --landmark 3
compare curves --permutations 199 --two-sided absolute --where site=south --curves
compare small-sample --permutations 199 --small-sample
compare cox --covariates age --latency sex --at age=50 --at age=70,sex=M --bootstrap 40 --rmst 36
compare cox-permuted --incidence age --permutations 19 --bootstrap 20 --inner-bootstrap 10 --bootstrap-scheme by-status
compare cox-boundary --incidence site --variance sandwich
compare horizon --permutations 199 --horizon auto
compare sensitivity --permutations 199 --sensitivity --late-time 90
compare strata --permutations 199 --strata site
compare weights --weights weight --permutations 99
compare entry --entry entry --permutations 99
compare propensity --propensity age,sex --bootstrap 40
compare standardize --covariates age --standardize --bootstrap 40
compare firth --covariates age --link probit --firth --variance information
compare weibull --model weibull --incidence age --entry entry --weights weight --bootstrap 20
compare background --model lognormal --background-hazard hazard --horizon 36 --variance sandwich
compare gompertz --model gompertz --bootstrap 100
compare by --by site --permutations 99
store compare-several compare ../trial.csv --permutations 99
store compare-control compare ../trial.csv --control B --covariates age --variance sandwich
fit cox --covariates age,sex --where group=A --landmark 3 --bootstrap 40 --curves
fit gengamma --model gengamma --link cloglog --covariates age --variance information
fit by --by sex --where group=B --covariates age --variance sandwich
store models-plain models ../trial.csv --where group=A
store crosscheck crosscheck ../trial.csv --groups A,B --permutations 99
store verification verify compare-plain.json ../trial.csv
store power-scenario power --scenario ../scenario.json --sizes 40,40 --repetitions 20 --permutations 49
store power-pilot power ../trial.csv --groups A,B --sizes 40,40 --repetitions 20 --permutations 0

# Usage: study NAME ARGUMENT... The whole study, and its two shards.
study() {
  store "study-$1" simulate --sizes 40,40 --repetitions 12 "${@:2}"
  for shard in 1 2; do
    store "shard-$1-$shard" simulate --sizes 40,40 --repetitions 12 "${@:2}" --shard $shard/2
  done
}
study plain --scenario ../scenario.json --permutations 49
study small-sample --setting I.4 --permutations 49 --small-sample
study cox --setting II.1 --variance information
study weibull --scenario ../scenario.json --model weibull --horizon 3 --variance information

# A run that is stopped leaves its checkpoint. It gets longer each time, until it has done some replicates.
long=(simulate --setting I.2 --sizes '30,30' --repetitions 3000 --permutations 0 --threads 1)
store study-checkpoint "${long[@]}"
for hundredths in $(seq 10 2 300); do
  rm -f checkpoint.json
  timeout --signal INT "${hundredths}e-2" "$mst" "${long[@]}" --checkpoint checkpoint.json >/dev/null || true
  if grep --silent '"done": [1-9]' checkpoint.json; then
    break
  fi
done
