#!/usr/bin/env bash
# Runs a study as a Slurm job array, and merges its shards into FOLDER/result.json when all have succeeded.
# Usage: slurm-study.sh FOLDER SHARDS SIMULATE-OPTION...
# FOLDER must be visible to every node, and mst on PATH or in MST_BIN. SBATCH_PARTITION, SBATCH_TIMELIMIT and
# sbatch's other variables apply. To go on after a failure, run the same command again.
# Prints the merge job's id as sbatch --parsable does: ID, or ID;CLUSTER.
set -euo pipefail

refuse() {
  echo "$1" >&2
  exit 2
}

[[ $# -ge 3 && $2 =~ ^[1-9][0-9]*$ ]] || refuse "Usage: $0 FOLDER SHARDS SIMULATE-OPTION..."
[[ $1 == /* ]] && folder=$1 || folder=$PWD/$1
shards=$2
shift 2
for option in "${@%%=*}"; do
  case $option in
    --shard | --output | --threads | --write-data) refuse "Leave out $option: this script sets what each job does." ;;
    --checkpoint) [[ $shards == 1 ]] || refuse "Leave out $option: each shard keeps its own in the folder." ;;
  esac
done
[[ $folder != *\\* ]] || refuse "Slurm cannot write logs to a path with a backslash: $folder"
mkdir -p "$folder"
folder=$(cd "$folder" && pwd)
mst=${MST_BIN:-mst}
logs=${folder//%/%%}

# A job is ID or ID;CLUSTER. An id means something on its own cluster only, so this prints the option that names it.
cluster_of() {
  [[ $1 != *\;?* ]] || echo "--clusters=${1#*;}"
}

# Prints queued, ended or unknown.
state_of() {
  local cluster queue list=(squeue --noheader --all --name=mst-study --format=%F)
  cluster=$(cluster_of "$1")
  if [[ -z $1 ]] || ! queue=$("${list[@]}" ${cluster:+"$cluster"} 2>/dev/null); then
    echo unknown
  elif grep -qx "${1%%;*}" <<<"$queue"; then
    echo queued
  else
    echo ended
  fi
}

has_work() {
  local file
  for file in "$folder"/shard-*.json "$folder"/shard-*.json.checkpoint "$folder/result.json"; do
    [[ ! -e $file ]] || return 0
  done
  return 1
}

previous=
[[ ! -f $folder/array.txt ]] || previous=$(<"$folder/array.txt")
state=$(state_of "$previous")

# Finished shards are kept, so a folder serves one study for as long as that has jobs or has left work in it.
study=$(printf '%s\n' "$shards" "$@")
if [[ -f $folder/options.txt && $(<"$folder/options.txt") != "$study" ]]; then
  if [[ $state != ended ]] || has_work; then
    refuse "$folder holds another study. Use a new folder."
  fi
fi

# Two jobs must not work on one shard at once.
wait_for=()
if [[ $state == queued ]]; then
  cluster=$(cluster_of "$previous")
  wait_for=(--dependency="afterany:${previous%%;*}" ${cluster:+"$cluster"})
fi

# The options reach each job as arguments, never as part of its script.
status=0
array=$(sbatch --parsable --job-name=mst-study --array="1-$shards" --requeue --output="$logs/shard-%a.log" \
  ${wait_for[@]+"${wait_for[@]}"} /dev/stdin "$mst" "$folder" "$shards" "$@" <<'JOB'
#!/bin/sh
mst=$1 shard="$2/shard-$SLURM_ARRAY_TASK_ID.json" part="$SLURM_ARRAY_TASK_ID/$3" threads=${SLURM_CPUS_PER_TASK:-1}
shift 3
[ -f "$shard" ] || exec "$mst" simulate "$@" --shard "$part" --resume --threads "$threads" --output "$shard"
JOB
) || status=$?

# Only an array that Slurm took claims the folder. A site's wrapper may print more than the job.
array=$(grep -E '^[0-9]+(;.*)?$' <<<"$array" | tail -n 1) || true
if [[ -z $array ]]; then
  echo "sbatch did not take the array. If it is too large, run this again with fewer shards." >&2
  exit $((status ? status : 1))
fi
echo "$study" >"$folder/options.txt"
echo "$array" >"$folder/array.txt"
[[ $status == 0 ]] || exit "$status"

cluster=$(cluster_of "$array")
sbatch --parsable --job-name=mst-merge --dependency="afterok:${array%%;*}" ${cluster:+"$cluster"} \
  --kill-on-invalid-dep=yes --output="$logs/merge.log" /dev/stdin "$mst" "$folder" <<'JOB' || status=$?
#!/bin/sh
exec "$1" merge "$2"/shard-*.json --output "$2/result.json"
JOB
if [[ $status != 0 ]]; then
  echo "The shards run as job $array, but the merge job failed. Run the same command again to merge them." >&2
fi
exit "$status"
