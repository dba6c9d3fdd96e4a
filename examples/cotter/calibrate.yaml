# The values with which fit.yaml best matches the gauge.
vary:
  functions.capacity: {min: 100, max: 1500}
  functions.shape: {min: 1, max: 8}
  network.Valley.routing.k: {min: 1, max: 40}
maximise: ["${gauge/Gingera/kge}"]
runs: 500
seed: 1
