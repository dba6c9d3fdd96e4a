NR == 2 { printf "%.1e from the optimum\n", sqrt(($2 - 1) ^ 2 + ($3 - 1) ^ 2) }
