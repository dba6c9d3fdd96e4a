# Two invented states share a dam and a choke. The inflows are those of the Cotter River at Gingera, scaled up.
format: 1
name: Shared river
period: {start: 1984-07-01, end: 2014-06-30}

series:
  head: {file: ../cotter/CAMELS-AUS_410730.csv, column: 410730_Q, units: ML/d, scale: 8}
  creek: {file: ../cotter/CAMELS-AUS_410730.csv, column: 410730_Q, units: ML/d, scale: 3}
  pet: {file: ../cotter/CAMELS-AUS_410730.csv, column: 410730_PET, units: mm/d}

ownership: {owners: [East, West]}

network:
  # The states own half of the headwater and half of the dam each. Debts are paid back here.
  Headwater: {type: inflow, flow: {series: head}, to: Dam}
  Dam:
    type: storage
    fullSupplyVolume: 500000
    initialVolume: 350000
    deadVolume: 10000
    dimensions: [[0, 0, 0], [20, 100000, 9], [45, 500000, 24]]
    evaporation: {series: pet}
    maxRelease: 4000
    sharing: {payback: all, writeOff: true}
    to: Upper Reach
  Upper Reach: {type: reach, lag: 2, to: West Creek}
  West Creek: {type: inflow, flow: {series: creek}, owners: {West: 1}, forecast: {recession: 0.8}, to: Choke}

  # The first 1,200 ML/d of the choke is halved. East paid to enlarge it, and has three quarters of the rest.
  Choke:
    type: maximumOrder
    levels: [{limit: 1200, owners: {East: 1, West: 1}}, {limit: 1700, owners: {East: 3, West: 1}}]
    to: Forest
  # Losses up to 1,700 ML/d are halved. Those of a flood fall on the state whose water it is.
  Forest:
    type: loss
    table: [[0, 0], [1700, 85], [10000, 2500]]
    owners: {East: 1, West: 1}
    highFlowThreshold: 1700
    to: Surplus

  Surplus:
    type: offAllocation
    threshold: 2000
    proportion: 0.5
    shares: {East Channel: 3, West Pumps: 2}
    annualLimit: 40000
    to: Lower Reach
  Lower Reach: {type: reach, lag: 3, to: East Channel}

  # In a shortfall the flow at the border comes first, then the city, then the irrigators.
  East Channel:
    type: supplyPoint
    owner: East
    demand: {monthly: [900, 800, 550, 250, 50, 0, 0, 100, 300, 500, 700, 850]}
    opportunisticDemand: 600
    accounts: [East Irrigators]
    priority: 3
    to: West Pumps
  West Pumps: {type: supplyPoint, owner: West, opportunisticDemand: 400, accounts: [West Irrigators], priority: 3, to: West Bores}
  West Bores: {type: supplyPoint, owner: West, groundwater: true, pumpCapacity: 100, to: West Drain}
  West Drain: {type: inflow, flow: 0, to: City}
  City: {type: supplyPoint, owner: West, demand: 90, accounts: [City Supply], priority: 2, to: Border}
  Border: {type: minimumFlow, flow: 120, priority: 1}

waterUsers:
  West District:
    demand: {monthly: [850, 750, 500, 250, 50, 0, 0, 100, 300, 450, 650, 800]}
    supplyPoints: {West Pumps: {}, West Bores: {}}
    returnFlow: {to: West Drain, proportion: 0.1, lag: 3}

accounting:
  East Valley:
    owner: East
    method: continuous
    storages: [Dam]
    reserve: 25000
    lossShare: 0.15
    accountTypes: {General: {maxBalance: 1.5}}
    accounts: {East Irrigators: {type: General, shares: 150000}}
  West Valley:
    owner: West
    storages: [Dam]
    reserve: 25000
    accountTypes: {High: {}, Low: {priority: 2, carryover: 0.5, spillable: true}}
    accounts: {City Supply: {type: High, shares: 33000}, West Irrigators: {type: Low, shares: 145000}}
