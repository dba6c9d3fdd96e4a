#!/usr/bin/env bash
# Times the Cotter example as a whole process: alone, and as an ensemble on one core and on two. It needs Linux.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
out=$(mktemp -d)
trap 'rm -r "$out"' EXIT
run=("$root/anabranch" run "$root/examples/cotter/model.yaml" --out "$out")
TIMEFORMAT=%R

"${run[@]}" >/dev/null
echo "One run, seconds:"
for _ in {1..15}; do time "${run[@]}" >/dev/null; done 2>&1 | sort -n | xargs

{ echo series.north.scale; seq 0.5 0.01 1.49; } >"$out/members.csv"
run+=(--ensemble "$out/members.csv" --record '*/extracted' --record '*/*/outcome')
for _ in 1 2 3; do
  for cores in 0 0,1; do
    echo -n "100 members on cores $cores, seconds: "
    { time taskset -c $cores "${run[@]}" >/dev/null; } 2>&1
  done
done
