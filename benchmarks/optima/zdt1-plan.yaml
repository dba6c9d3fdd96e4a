vary:
  functions.a: {min: 0, max: 1}
  functions.b: {min: 0, max: 1}
  functions.c: {min: 0, max: 1}
  functions.d: {min: 0, max: 1}
  functions.e: {min: 0, max: 1}
minimise: ["${storage/F1/closing}", "${storage/F2/closing}"]
runs: 3000
