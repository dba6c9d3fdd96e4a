NR == 2 { printf "%.1e from the optimum\n", sqrt(($2 - 14.095) ^ 2 + ($3 - 0.84296) ^ 2) }
