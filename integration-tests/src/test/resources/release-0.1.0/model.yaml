format: 1
period: {start: 2000-07-01, end: 2001-06-30}
record: ["Dam/*", "*/downstreamFlow", Weir/volume, "accounts/*/balance"]
network:
  Creek: {type: inflow, flow: {monthly: [20, 20, 20, 40, 80, 120, 60, 200, 160, 80, 40, 20]}, to: Dam}
  Dam: {type: storage, fullSupplyVolume: 20000, initialVolume: 15000, to: Gorge}
  Gorge: {type: reach, lag: 2, to: Flats}
  Flats: {type: reach, routing: {k: 2.4, m: 0.8, x: 0}, regulatedFlow: 150, to: Weir}
  Weir: {type: storage, fullSupplyVolume: 600, initialVolume: 300, operatingTarget: {volume: 400}, to: Town}
  Town: {type: supplyPoint, demand: 60, accounts: [Town], to: Wetland}
  Wetland:
    type: environmentalFlow
    actions:
      Fresh: {type: spell, season: {start: 07-15, end: 07-31}, target: 200, duration: 15}
accounting:
  Valley:
    storages: [Dam]
    assess: daily
    accountTypes: {General: {}}
    accounts: {Town: {type: General, shares: 22000}, Environment: {type: General, shares: 8000}}
flowManagers:
  Holder:
    portfolios: {Held: {accounts: {Environment: {}}}}
    groups: {Fish: {portfolios: {Held: {}}, actions: {Wetland/Fresh: {importance: 1}}}}
