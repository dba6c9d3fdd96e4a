# A catchment as one store, which rain fills and evaporation and runoff drain, against the real gauge at Gingera.
format: 1
name: Cotter River at Gingera
period: {start: 1990-01-01, end: 1999-12-31}

series:
  rain: {file: CAMELS-AUS_410730.csv, column: 410730_P, units: mm/d}
  pet: {file: CAMELS-AUS_410730.csv, column: 410730_PET, units: mm/d}
  gauged: {file: CAMELS-AUS_410730.csv, column: 410730_Q, units: ML/d}

functions:
  capacity: 300 # mm
  shape: 2
  # The wetter the soil, the more of the rain runs off.
  soil:
    expression: "MAX(0, MIN($capacity, $soil + $rain * (1 - ($soil / $capacity) ^ $shape) - $pet * $soil / $capacity))"
    initialValue: 100
  # A millimetre over the catchment's 130 square kilometres is 130 ML.
  runoff: "130 * $rain * ($soil / $capacity) ^ $shape"

network:
  Catchment: {type: inflow, flow: $runoff, to: Valley}
  Valley: {type: reach, routing: {k: 5, m: 1, x: 0}, to: Gingera}
  Gingera: {type: gauge, observed: {series: gauged}}
