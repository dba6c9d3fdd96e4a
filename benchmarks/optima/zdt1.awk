NR > 1 { g = 1 + 9 * ($3 + $4 + $5 + $6) / 4; above += g * (1 - sqrt($2 / g)) - (1 - sqrt($2)); if (NR > 2 && $2 - a > gap) gap = $2 - a; a = $2 }
END { printf "%d points, %.1e above the curve on average, widest gap %.3f\n", NR - 1, above / (NR - 1), gap }
