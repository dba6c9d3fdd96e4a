#!/usr/bin/env bash
# Times the Cotter example as a whole process, and shows the heap in use as runs get longer.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
out=$(mktemp -d)
trap 'rm -r "$out"' EXIT
run() { "$root/anabranch" run "$root/examples/cotter/model.yaml" --out "$out" "$@" >/dev/null; }

run
echo "Whole process, seconds:"
TIMEFORMAT=%R
for _ in 1 2 3 4 5 6 7; do time run; done 2>&1 | sort -n | xargs

# Past the end of its data each series holds its last value, so the same valley can run for any time.
hold=()
for series in north south creek rain pet; do hold+=(--set "series.$series.gaps=hold"); done
echo "Heap after the last collection, MB. It includes 3 kB a year for each of the five input series:"
for years in 50 500; do
  JAVA_OPTS="-Xlog:gc:file=$out/gc.log" run "${hold[@]}" --set "period.end=$((1963 + years))-06-30" 2>/dev/null
  echo "$years years: $(grep -o -- '->[0-9]*M' "$out/gc.log" | tail -n 1 | tr -dc 0-9)"
done
echo "The same for the first example, which has no input series:"
for years in 500 5000; do
  JAVA_OPTS="-Xlog:gc:file=$out/gc.log" "$root/anabranch" run "$root/examples/first/model.yaml" --out "$out" \
    --set "period.end=$((2000 + years))-06-30" >/dev/null
  echo "$years years: $(grep -o -- '->[0-9]*M' "$out/gc.log" | tail -n 1 | tr -dc 0-9)"
done
