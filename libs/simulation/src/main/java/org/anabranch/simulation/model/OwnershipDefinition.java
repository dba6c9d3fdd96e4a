package org.anabranch.simulation.model;

import java.util.List;
import java.util.Map;
import org.anabranch.simulation.problem.Place;

/**
 * The owners of a model's water. Each level of {@code borrowing} lists owners who lend to one another, nearest first.
 * The opening {@code debts} are in ML, by debtor and then by creditor.
 */
public record OwnershipDefinition(
        Place at,
        List<String> owners,
        List<List<String>> borrowing,
        @Range Map<String, Map<String, Double>> debts,
        Map<String, Zone> systems) {

    /** An ownership system: the elements named, and all that are joined to them without crossing a boundary. */
    public record Zone(
            Place at,
            List<String> owners,
            List<String> elements,
            List<List<String>> borrowing,
            @Range Map<String, Map<String, Double>> debts) {}
}
