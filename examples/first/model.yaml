format: 1
name: A dam, a town and a wetland
period: {start: 2000-07-01, end: 2010-06-30}
network:
  Creek: {type: inflow, flow: {monthly: [20, 20, 20, 40, 80, 120, 200, 200, 160, 80, 40, 20]}, to: Dam}
  Dam: {type: storage, fullSupplyVolume: 20000, initialVolume: 10000, to: Gorge}
  Gorge: {type: reach, lag: 2, to: Town}
  Town: {type: supplyPoint, demand: 60, to: Wetland}
  Wetland:
    type: environmentalFlow
    actions:
      Flood:
        type: spell
        season: {start: 09-01, end: 11-30}
        pattern: [500, 1000, 1000, 1000, 1000, 1000, 500]
