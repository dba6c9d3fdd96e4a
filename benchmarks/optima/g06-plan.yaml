vary:
  functions.x: {min: 13, max: 100}
  functions.y: {min: 0, max: 100}
minimise: ["${storage/F/closing}"]
require: ["${storage/Inner/closing} >= 100", "${storage/Outer/closing} <= 82.81"]
runs: 3000
