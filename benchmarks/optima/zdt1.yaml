# ZDT1 with five variables. Its trade-off is the curve on which b, c, d and e are 0, for a from 0 to 1.
format: 1
period: {start: 2000-07-01, end: 2000-07-01}
functions: {a: 0, b: 0, c: 0, d: 0, e: 0, g: "1 + 9 * ($b + $c + $d + $e) / 4"}
network:
  To F1: {type: inflow, flow: "$a", to: F1}
  F1: {type: storage, fullSupplyVolume: 10000000}
  To F2: {type: inflow, flow: "$g * (1 - ($a / $g) ^ 0.5)", to: F2}
  F2: {type: storage, fullSupplyVolume: 10000000}
