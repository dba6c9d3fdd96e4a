#!/usr/bin/env bash
# Searches three standard test problems, each put as a river in which a day of each function fills a dam, and says how far each answer is
# from the known optimum.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
out=$(mktemp -d)
trap 'rm -r "$out"' EXIT

for problem in rosenbrock g06 zdt1; do
  for seed in 1 2 3 4 5; do
    { cat "$root/benchmarks/optima/$problem-plan.yaml"; echo "seed: $seed"; } >"$out/plan.yaml"
    "$root/anabranch" search "$root/benchmarks/optima/$problem.yaml" "$out/plan.yaml" --out "$out" >/dev/null
    echo -n "$problem, seed $seed: "
    awk -F, -f "$root/benchmarks/optima/$problem.awk" "$out/best.csv"
  done
done
