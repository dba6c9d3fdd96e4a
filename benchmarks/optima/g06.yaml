# Problem g06 of CEC 2006, raised by 8,000 to keep the flow positive. Its least lies on a thin crescent, at x = 14.095 and y = 0.84296.
format: 1
period: {start: 2000-07-01, end: 2000-07-01}
functions: {x: 14, y: 1}
network:
  To F: {type: inflow, flow: "8000 + ($x - 10) ^ 3 + ($y - 20) ^ 3", to: F}
  F: {type: storage, fullSupplyVolume: 10000000}
  To Inner: {type: inflow, flow: "($x - 5) ^ 2 + ($y - 5) ^ 2", to: Inner}
  Inner: {type: storage, fullSupplyVolume: 10000000}
  To Outer: {type: inflow, flow: "($x - 6) ^ 2 + ($y - 5) ^ 2", to: Outer}
  Outer: {type: storage, fullSupplyVolume: 10000000}
