package org.anabranch.simulation.river.storage;

import java.util.Objects;
import java.util.stream.Stream;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.model.Rows;
import org.anabranch.simulation.model.StorageDefinition;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problems;
import org.anabranch.simulation.problem.Spelling;
import org.anabranch.simulation.problem.Warning;
import org.jspecify.annotations.Nullable;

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
                    Warning.STARTS_ABOVE_FULL,
                    at.key("initialVolume"),
                    "this is above the full supply volume, so the run starts with a spill.",
                    "Give at most " + fullSupply + " unless that is meant.");
        }
        Rows dimensions = storage.dimensions();
        if (dimensions != null && dimensions.table(1, 0).lastX() < storage.fullSupplyVolume()) {
            problems.warning(
                    Warning.SHORT_DIMENSIONS,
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
        StorageDefinition.Mark target = storage.operatingTarget();
        if (target != null && storage.passOrders()) {
            problems.error(
                    target.at(), "a storage cannot both keep a target and pass orders.", "Remove one of the two.");
        }
        checkMark(target, "a target", storage, problems);
        checkMark(storage.operatingMaximum(), "a maximum", storage, problems);
        checkRange(storage, problems);
        if (!suppliedFromUpstream && (target != null || storage.passOrders())) {
            problems.warning(
                    Warning.UNSUPPLIED,
                    storage.at().key(target != null ? "operatingTarget" : "passOrders"),
                    "no storage upstream can supply this one, so it will order nothing.",
                    "Remove the key, or put a storage upstream.");
        }
    }

    private static void checkMark(
            StorageDefinition.@Nullable Mark mark, String what, StorageDefinition storage, Problems problems) {
        if (mark != null && (mark.volume() == null) == (mark.level() == null)) {
            problems.error(mark.at(), what + " is a volume or a level.", "Give exactly one of the two.");
        }
        if (mark != null && mark.level() != null && storage.dimensions() == null) {
            problems.error(mark.at(), what + " level needs dimensions.", "Add dimensions, or give a volume.");
        }
    }

    private static void checkRange(StorageDefinition storage, Problems problems) {
        StorageDefinition.Mark maximum = storage.operatingMaximum();
        if (maximum == null) {
            return;
        }
        double top = fixedVolume(maximum, storage);
        if (top > storage.fullSupplyVolume() || top < storage.deadVolume()) {
            problems.warning(
                    Warning.OPERATING_RANGE,
                    maximum.at(),
                    "this lies outside the active storage, so it counts as "
                            + (top < storage.deadVolume() ? "the dead volume." : "full supply."),
                    "Give a volume from " + Spelling.number(storage.deadVolume()) + " to "
                            + Spelling.number(storage.fullSupplyVolume()) + " ML, or the level of one.");
        } else if (fixedVolume(storage.operatingTarget(), storage) > top) {
            problems.warning(
                    Warning.OPERATING_RANGE,
                    maximum.at(),
                    "this is below the operating target, so the storage will order only up to it.",
                    "Raise it, or lower the target.");
        }
    }

    /** Not a number if the mark is left out or varies. */
    private static double fixedVolume(StorageDefinition.@Nullable Mark mark, StorageDefinition storage) {
        Rows dimensions = storage.dimensions();
        if (mark != null && dimensions != null && mark.level() instanceof Quantity.Constant level) {
            return dimensions.table(0, 1).at(level.value());
        }
        return mark != null && mark.volume() instanceof Quantity.Constant volume ? volume.value() : Double.NaN;
    }
}
