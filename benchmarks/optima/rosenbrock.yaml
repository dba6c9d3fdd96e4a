# Rosenbrock's valley. Its least is 0, at x = 1 and y = 1.
format: 1
period: {start: 2000-07-01, end: 2000-07-01}
functions: {x: 0, y: 0}
network:
  To F: {type: inflow, flow: "100 * ($y - $x ^ 2) ^ 2 + (1 - $x) ^ 2", to: F}
  F: {type: storage, fullSupplyVolume: 10000000}
