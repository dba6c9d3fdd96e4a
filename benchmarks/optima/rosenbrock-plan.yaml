vary:
  functions.x: {min: -2, max: 2}
  functions.y: {min: -2, max: 2}
minimise: ["${storage/F/closing}"]
runs: 2000
