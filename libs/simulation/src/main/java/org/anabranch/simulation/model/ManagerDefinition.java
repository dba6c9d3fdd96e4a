package org.anabranch.simulation.model;

import java.util.Map;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** An environmental flow manager, which decides which groups of actions its portfolios can afford. */
public record ManagerDefinition(
        Place at,
        @Default("true") Quantity decisionPoint,
        Map<String, Portfolio> portfolios,
        Map<String, Group> groups) {

    /** Accounts that are managed together. */
    public record Portfolio(Place at, Map<String, Holding> accounts) {}

    /** An account in a portfolio. The adjustment changes what the manager counts on, not the balance. */
    public record Holding(
            Place at,
            @Default("0") Quantity adjustment,
            @Default("1") @Range int priority,
            @Default("1") @Range double share) {}

    /** Actions that are enabled together, each named {@code Node/Action}, and the portfolios that pay for them. */
    public record Group(Place at, Map<String, Source> portfolios, Map<String, Member> actions) {}

    /** A portfolio that a group may draw on. */
    public record Source(
            Place at,
            @Default("1") @Range int priority,
            @Default("1") @Range double share) {}

    /** An action in a group. With no importance it has none, and with no cost its own estimate is used. */
    public record Member(
            Place at,
            @Nullable Quantity importance,
            @Range @Nullable Cost cost) {}
}
