package org.anabranch.simulation.river.supply;

import org.anabranch.simulation.model.SupplyPointDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;

/** Faults in a supply point that lie between its keys rather than in any one of them. */
final class SupplyPointChecks {

    private SupplyPointChecks() {}

    static void check(SupplyPointDefinition point, boolean belongsToUser, Problems problems) {
        Place at = point.at();
        if (belongsToUser && point.demand() != null) {
            problems.error(
                    at.key("demand"),
                    "a water user sets this supply point's demand.",
                    "Remove it, or add it to the user's.");
        } else if (!belongsToUser && point.demand() == null && point.opportunisticDemand() == null) {
            problems.error(
                    at.key("demand"), "this key is missing.", "Add it, or list the supply point under a water user.");
        }
        if (point.groundwater() && point.pumpCapacity() == null) {
            problems.error(at.key("pumpCapacity"), "a bore needs a greatest rate.", "Add it, in ML/d.");
        }
        if (point.groundwater() && !point.extract()) {
            problems.error(at.key("extract"), "groundwater cannot be left in the river.", "Remove this key.");
        }
    }
}
