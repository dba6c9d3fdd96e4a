# What each extra flood costs the pastures.
vary:
  accounting.Valley.accounts.Environment.shares: {min: 2000, max: 40000}
  network.Wetland.actions.Flood.startThreshold: {min: 0, max: 600}
maximise: ["${action/Wetland/Flood/frequency}", "${user/Pastures/extracted}"]
runs: 300
seed: 1
