#!/usr/bin/env bash
# Runs a study as a Slurm job array, and merges its shards into FOLDER/result.json when all have succeeded.
# Usage: slurm-study.sh FOLDER SHARDS SIMULATE-OPTION...
# FOLDER must be visible to every node, and mst on PATH or in MST_BIN. SBATCH_PARTITION, SBATCH_TIMELIMIT and
# sbatch's other variables apply. To go on after a failure, run the same command again. Prints the merge job's id.
set -euo pipefail

if [[ $# -lt 3 || ! $2 =~ ^[1-9][0-9]*$ ]]; then
  echo "Usage: $0 FOLDER SHARDS SIMULATE-OPTION..." >&2
  exit 2
fi
mkdir -p "$1"
folder=$(cd "$1" && pwd)
shards=$2
shift 2
mst=${MST_BIN:-mst}
logs=${folder//%/%%}

# Finished shards are kept, so a folder must serve one study only.
study=$(printf '%s\n' "$shards" "$@")
if [[ -f $folder/options.txt && $(<"$folder/options.txt") != "$study" ]]; then
  echo "$folder holds another study. Use a new folder." >&2
  exit 2
fi
echo "$study" >"$folder/options.txt"

# The options reach each job as arguments, never as part of its script.
array=$(sbatch --parsable --job-name=mst-study --array="1-$shards" --requeue --output="$logs/shard-%a.log" \
  /dev/stdin "$mst" "$folder" "$shards" "$@" <<'JOB'
#!/bin/sh
mst=$1 shard="$2/shard-$SLURM_ARRAY_TASK_ID.json" part="$SLURM_ARRAY_TASK_ID/$3"
shift 3
[ -f "$shard" ] || exec "$mst" simulate "$@" --shard "$part" --resume --threads "${SLURM_CPUS_PER_TASK:-1}" --output "$shard"
JOB
)

sbatch --parsable --job-name=mst-merge --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes \
  --output="$logs/merge.log" /dev/stdin "$mst" "$folder" <<'JOB'
#!/bin/sh
exec "$1" merge "$2"/shard-*.json --output "$2/result.json"
JOB
