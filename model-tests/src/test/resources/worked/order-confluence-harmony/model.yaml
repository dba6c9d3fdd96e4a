# A harmony table, interpolated both ways at each morning's volumes.
format: 1
period: {start: 2000-07-01, end: 2000-07-06}
variables:
  north: {recorder: North/volume}
  south: {recorder: South/volume}
network:
  North: {type: storage, fullSupplyVolume: 5000000, initialVolume: 1200000, to: Junction}
  South: {type: storage, fullSupplyVolume: 1500000, initialVolume: 600000, to: Junction}
  Junction:
    type: confluence
    harmony:
      first: North
      volumes: [$north, $south]
      columns: [0, 200000, 1000000, 1500000, 5000000]
      rows: [0, 200000, 1000000, 1500000]
      ratios: [[0.5, 1, 1, 1, 1], [0, 0.5, 0.6, 0.8, 1], [0, 0.4, 0.5, 0.7, 0.9], [0, 0.2, 0.3, 0.5, 0.7]]
    to: Town
  Town: {type: supplyPoint, demand: 10000}
