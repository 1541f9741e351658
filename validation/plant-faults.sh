#!/usr/bin/env bash
# Shows that the checks against R can fail: plants numerical faults in a copy of the source, one at a time, and expects
# each to be caught. Needs R with survival.
set -euo pipefail
cd "$(dirname "$0")/.."

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
git ls-files -z | xargs -0 cp --parents --target-directory "$copy"
cd "$copy"

against_r() {
  MST_REQUIRE_ALL=1 dotnet test validation/MstInterop.Validation --filter 'LiveTests|RecordedSmcureTests' >tests.log 2>&1
}

plant() {
  local name=$1 file=src/MstInterop.Core/$2 right=$3 wrong=$4 source
  source=$(<"$file")
  [[ $source == *"$right"* ]] || { echo "$name: '$right' is no longer in $file" >&2 && exit 2; }
  echo "${source/"$right"/"$wrong"}" >"$file"
  if against_r || ! grep -q '^Failed!' tests.log; then
    echo "$name: NOT caught" >&2
    tail tests.log >&2
    exit 1
  fi
  echo "$name: caught by $(grep -c '^  Failed ' tests.log) tests"
  echo "$source" >"$file"
}

against_r || { cat tests.log && exit 2; }
plant "Censorings before events at a tie" Samples/Sample.cs 'if (events[order[end]])' 'if (!events[order[end]])'
plant "Greenwood's denominator" KaplanMeier/RiskTable.cs 'AtRisk * (AtRisk - Events))' 'AtRisk * AtRisk)'
plant "No zero tail" LogisticCox/WeightedRows.cs 'times[plateau] == times[last]' 'times[plateau] >= times[last]'
plant "A model's curve taken after each jump" LogisticCox/LikelihoodKernel.EventTimes.cs 'in at.HazardBefore[0]' 'in at.HazardBefore[1]'
plant "Near-equal times kept apart" Samples/Sample.cs 'TimeTolerance = 1.4901161193847656e-8' 'TimeTolerance = 0'
plant "The sign of the covariance of cure and MST" KaplanMeier/UncuredMean.cs '-cure * first' 'cure * first'
