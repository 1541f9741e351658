#!/usr/bin/env bash
# Shows that the checks against R can fail: plants numerical faults in a copy of the source, one at a time, and expects
# each to be caught by the check that is meant for it. Needs R with survival.
set -euo pipefail
cd "$(dirname "$0")/.."

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
git ls-files -z | xargs -0 cp --parents --target-directory "$copy"
cd "$copy"

# The tests that look for the faults.
curves=Generated_samples_agree_with_survfit
rounding=Times_that_differ_by_rounding
models=Generated_samples_agree_with_EM
bootstrap=A_models_bootstrap_agrees
verdicts=Verdicts_on_follow_up_agree
fits=Single_models_agree

against_r() {
  MST_REQUIRE_ALL=1 dotnet test validation/MstInterop.Validation --filter "$1" >tests.log 2>&1
}

# plant NAME TEST QUANTITY FILE RIGHT WRONG: with WRONG for RIGHT in FILE, R must disagree on QUANTITY in TEST.
plant() {
  local name=$1 test=$2 quantity=$3 file=src/MstInterop.Core/$4 right=$5 wrong=$6 source
  source=$(<"$file")
  [[ $source == *"$right"* ]] || { echo "$name: '$right' is no longer in $file" >&2 && exit 2; }
  echo "${source/"$right"/"$wrong"}" >"$file"
  if against_r "$test" || ! grep -Eq "$quantity.* failed: " tests.log; then
    echo "$name: NOT caught" >&2
    tail -n 30 tests.log >&2
    exit 1
  fi
  echo "$name: caught by $(grep -c ' failed: ' tests.log) checks"
  echo "$source" >"$file"
}

against_r "$curves|$rounding|$models|$bootstrap|$verdicts|$fits" || { cat tests.log && exit 2; }

plant "Censorings before events at a tie" $curves 'mst\[' \
  Samples/CanonicalOrder.cs 'if (events[order[end]])' 'if (!events[order[end]])'
plant "Near-equal times kept apart" $rounding 'curve\[' \
  Samples/CanonicalOrder.cs 'TimeTolerance = 1.4901161193847656e-8' 'TimeTolerance = 0'
plant "Greenwood's denominator" $curves 'std_error' \
  KaplanMeier/RiskTable.cs 'AtRisk * Survivors)' 'AtRisk * AtRisk)'
plant "The sign of the covariance of cure and MST" $curves 'utility_difference.std_error' \
  KaplanMeier/UncuredMean.cs '-Cure * first' 'Cure * first'
plant "No zero tail" $models 'log_likelihood' \
  LogisticCox/WeightedRows.cs 'times[plateau] == times[last]' 'times[plateau] >= times[last]'
plant "A model's curve taken after each jump" $models 'mst\[., profile' \
  LogisticCox/SolutionKernel.cs 'in hazardBefore[0]' 'in hazardBefore[1]'

# These leave every estimate and analytic standard error as it is.
plant "Greenwood's denominator in the permutation kernel" $curves 'permutation.statistics' \
  KaplanMeier/PermutationKernel.cs 'TLanes.OfBits(long.MaxValue)) - one' 'TLanes.OfBits(long.MaxValue))'
plant "A p-value without the observed assignment" $curves 'permutation.p_value' \
  Resampling/PermutationDistribution.cs ': count + 1)' ': count)'
plant "One more at risk at the late event" $curves 'small_sample.high_draws' \
  KaplanMeier/CurveDraws.cs 'LateAtRisk = 1 +' 'LateAtRisk = 2 +'
plant "A bootstrap resample one subject short" $bootstrap 'bootstrap\[.\].subjects' \
  Resampling/BootstrapDraws.cs 'var draw = 0' 'var draw = 1'
plant "A bootstrap variance over B, not B - 1" $bootstrap 'covariance\[' \
  Estimators/FitBootstrap.cs '/ (Count - 1)' '/ Count'
plant "The sign of the missing information in the hazards test" $models 'proportional_hazards' \
  LogisticCox/ProportionalHazards.cs 'trend[k]) - missing' 'trend[k]) + missing'
plant "A refit that ignores one subject's count" $bootstrap '\]\.bootstrap' \
  LogisticCox/Refits.cs 'draws.Count(index, counts);' 'draws.Count(index, counts); counts[^1] = 1;'
plant "The same in a lane" $bootstrap '\]\.bootstrap' \
  LogisticCox/LaneRefits/LaneRefitter.cs 'lane, counts);' 'lane, counts); counts[^1] = 1;'

# These change only the verdict on follow-up, one group's interval, or what is read from a model.
plant "A vote by the square of the Akaike weight" $verdicts 'remaining_uncured' \
  FollowingUp/FollowUpVerdict.cs '(best.Aic - fit.Aic) / 2' 'best.Aic - fit.Aic'
plant "Times grouped within 3%, not 2%" $verdicts 'remaining_uncured' \
  FollowingUp/GroupedTimes.cs 'Width = 1.02' 'Width = 1.03'
plant "One group's upper limit from its low draws" $curves 'mst_small_sample.*conf_high' \
  KaplanMeier/SmallSampleInterval.cs 'LimitsOf(lows, highs, twoSided)' 'LimitsOf(lows, lows, twoSided)'
plant "A predicted curve that is not scaled to the uncured" $fits 'predicted\[' \
  Estimators/CureCurve.cs 'cure + ((1 - cure) * step.Survival)' 'cure + step.Survival'
