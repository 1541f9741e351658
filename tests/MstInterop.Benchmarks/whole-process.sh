#!/usr/bin/env bash
# Times the installed mst against the C++ baseline and R, and measures its memory. Run it from the repository's root, on
# an idle machine. Needs g++, hyperfine, GNU time, R with survival, and the paper's data in MST_PAPER_DATA.
# Usage: whole-process.sh PATH-OF-permute.cpp [NATIVE-FILE [OTHER-MST...]]
# The native file, and any other builds such as an earlier release, join the race on the example.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
g++ -O3 -march=native "$1" -o "$work/permute"
builds=()
for build in "${@:2}"; do
  builds+=("'$(realpath "$build")'")
done
cp examples/colon.csv "$work"
cp "$MST_PAPER_DATA/kersey1987_leukaemia.csv" "$work/leukaemia.csv"
cp "$MST_PAPER_DATA/wang2005_breast.csv" "$work/breast.csv"
root=$PWD
cd "$work"

race() { hyperfine --style basic --warmup 1 --runs "$@" | grep -E '^Benchmark|Time'; }
baseline_rows() { tail -n +2 "$1.csv" | sort -s -t, -k3,3 | awk -F, '{ print $1, $2 }' >"$1.rows"; }
peak() { /usr/bin/time --format "%e s, %M kB, exit %x: $*" "$@" 2>&1 >/dev/null | grep -v '^Command' || true; }

echo "== Ten million permutations"
for case in leukaemia:46 colon:304; do
  name=${case%:*}
  baseline_rows "$name"
  race 3 "./permute ${case#*:} 10000000 <$name.rows" "mst compare $name.csv --permutations 10000000 --threads "{1,2}
done

echo "== Start-up"
race 15 "mst compare leukaemia.csv" "Rscript -e 'library(survival)'"

echo "== Start-up: the default analysis of the example"
builds+=(mst)
hyperfine --style basic --shell none --warmup 3 --runs 50 "${builds[@]/%/ compare colon.csv}"

echo "== The breast data: 500 permutations of 100 bootstrap resamples, six profiles"
race 3 "mst compare breast.csv --covariates age,tumor_stage $(echo --at=age={43.9,53.9,63.9},tumor_stage={1,2}) --permutations 500 --bootstrap 100 --threads "{1,2}

Rscript "$root/tests/MstInterop.Benchmarks/large-data.R"
echo "== Reading a million rows; mst's time includes a whole asymptotic comparison"
race 5 "mst compare plain-1000000.csv --permutations 0" "Rscript -e 'rows <- read.csv(\"plain-1000000.csv\")'"

echo "== Competing events, clusters and a life table, each beside the plain analysis"
race 5 "mst compare endpoints.csv --permutations 0"{," --event cause --competing-value 2"," --cluster centre"}
table="--life-table '$root/examples/invented-life-table.csv' --time-unit years"
race 5 "mst compare ages.csv --model weibull --variance information"{," --covariates z1"}{," $table"," $table --life-years 40"}

echo "== The accelerated failure time model beside Cox's, and on ten times the rows"
race 5 "mst compare colon.csv --covariates age,sex,node4 --model "{cox,aft}
head -n 10001 wide-100000.csv >wide-10000.csv
race 3 "mst compare wide-"{10000,100000}".csv --covariates z1,z2,z3 --model aft --bootstrap 100"

echo "== Three million baseline permutations at n = 400, which Part I's main table must beat"
mst simulate --setting I.1 --sizes 200,200 --write-data simulated.csv
baseline_rows simulated
race 3 "./permute 200 3000000 <simulated.rows"

echo "== Refusals, with the heap capped at 1 GB, or at 2 GB for the rows"
(echo time,status,group && head -n 20000001 < <(yes 1234.5678,1,control)) >rows.csv
(echo time,status,group && head -c 2200M < <(yes "1,1,$(printf '%01000d' 0)")) | gzip -1 >unpacked.csv.gz
(echo time,status,group && head -c 1500M /dev/zero | tr '\0' x) >cell.csv
(echo -n time,status,group && head -c 5M /dev/zero | tr '\0' , && echo) >columns.csv
truncate --size 2049M size.csv
DOTNET_GCHeapHardLimit=80000000 peak mst compare rows.csv
for file in unpacked.csv.gz cell.csv columns.csv size.csv; do
  DOTNET_GCHeapHardLimit=40000000 peak mst compare "$file"
done
