package org.anabranch.simulation.river;

import java.util.Objects;
import java.util.stream.Stream;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;

/** Faults in a storage that lie between its keys rather than in any one of them. */
final class StorageChecks {

    private StorageChecks() {}

    static void check(StorageDefinition storage, boolean suppliedFromUpstream, Problems problems) {
        Place at = storage.at();
        String fullSupply = Spelling.number(storage.fullSupplyVolume()) + " ML";
        if (storage.deadVolume() > storage.fullSupplyVolume()) {
            problems.error(
                    at.key("deadVolume"), "this is above the full supply volume.", "Give at most " + fullSupply + ".");
        }
        if (storage.initialVolume() > storage.fullSupplyVolume()) {
            problems.warning(
                    at.key("initialVolume"),
                    "this is above the full supply volume, so the run starts with a spill.",
                    "Give at most " + fullSupply + " unless that is meant.");
        }
        Rows dimensions = storage.dimensions();
        if (dimensions != null && dimensions.table(1, 0).lastX() < storage.fullSupplyVolume()) {
            problems.warning(
                    dimensions.at(),
                    "the table ends below full supply, so the level and area stop rising there.",
                    "Add a row that reaches " + fullSupply + ".");
        }
        boolean hasOwnOutlet = Stream.of(
                        storage.to(), storage.minRelease(), storage.maxRelease(), storage.gaugedRelease())
                .anyMatch(Objects::nonNull);
        if (hasOwnOutlet && !storage.outlets().isEmpty()) {
            problems.error(
                    at.key("outlets"),
                    "the storage has a list of outlets and also the keys of a single one.",
                    "Move to, minRelease, maxRelease and gaugedRelease into the list.");
        }
        checkOrdering(storage, suppliedFromUpstream, problems);
    }

    private static void checkOrdering(StorageDefinition storage, boolean suppliedFromUpstream, Problems problems) {
        StorageDefinition.OperatingTarget target = storage.operatingTarget();
        if (target != null && storage.passOrders()) {
            problems.error(
                    target.at(), "a storage cannot both keep a target and pass orders.", "Remove one of the two.");
        }
        if (target != null && (target.volume() == null) == (target.level() == null)) {
            problems.error(target.at(), "a target is a volume or a level.", "Give exactly one of the two.");
        }
        if (target != null && target.level() != null && storage.dimensions() == null) {
            problems.error(target.at(), "a target level needs dimensions.", "Add dimensions, or give a volume.");
        }
        if (!suppliedFromUpstream && (target != null || storage.passOrders())) {
            problems.warning(
                    storage.at().key(target != null ? "operatingTarget" : "passOrders"),
                    "no storage upstream can supply this one, so it will order nothing.",
                    "Remove the key, or put a storage upstream.");
        }
    }
}
