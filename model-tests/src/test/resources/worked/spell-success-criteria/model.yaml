# Natural flows. Exact meets all three criteria just; Thin lacks volume; Short
# lacks a day.
format: 1
period: {start: 2000-07-01, end: 2000-07-14}
series:
  exact: {file: input.csv, column: exact}
  thin: {file: input.csv, column: thin}
  short: {file: input.csv, column: short}
network:
  ExactCreek: {type: inflow, flow: {series: exact}, to: Exact}
  Exact:
    type: environmentalFlow
    actions:
      Fresh: {type: spell, season: {start: 07-01, end: 07-31}, target: 50, duration: 10, allowOrders: false, success: {target: 0.5, duration: 0.7, volume: 0.7}}
  ThinCreek: {type: inflow, flow: {series: thin}, to: Thin}
  Thin:
    type: environmentalFlow
    actions:
      Fresh: {type: spell, season: {start: 07-01, end: 07-31}, target: 50, duration: 10, allowOrders: false, success: {target: 0.5, duration: 0.7, volume: 0.7}}
  ShortCreek: {type: inflow, flow: {series: short}, to: Short}
  Short:
    type: environmentalFlow
    actions:
      Fresh: {type: spell, season: {start: 07-01, end: 07-31}, target: 50, duration: 10, allowOrders: false, success: {target: 0.5, duration: 0.7, volume: 0.7}}
