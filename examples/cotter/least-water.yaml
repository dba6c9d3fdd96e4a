# The least entitlement that gives the wetland its flood in two years of three, and keeps the town supplied.
vary:
  accounting.Valley.accounts.Environment.shares: {min: 5000, max: 40000}
  network.Wetland.actions.Flood.startThreshold: {choices: [150, 250, 350, 450]}
minimise: ["${account/Environment/shares}"]
require:
  - ${action/Wetland/Flood/frequency} >= 2 / 3
  - ${user/Town/reliability} >= 0.98
runs: 200
seed: 1
