package org.anabranch.simulation.ownership;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * How owners share a loss or an effluent. With no {@code owners} it is in proportion to their flows, and with them it is
 * fixed. With a high-flow threshold too it is Murray style: what the flow up to the threshold causes is shared by the
 * fixed shares, and the rest by how far each owner's flow exceeds its fixed share of the threshold.
 */
public final class FluxSharing {
    private final Shares fixed;
    private final @Nullable Value threshold;
    private final Today today;
    private final Parts split;
    private final Parts excess;

    public FluxSharing(
            Map<String, Quantity> owners,
            @Nullable Quantity highFlowThreshold,
            Place element,
            OwnershipSystem system,
            Scope scope) {
        fixed = new Shares(owners, element.key("owners"), system, scope);
        threshold = highFlowThreshold == null ? null : scope.nonNegative(highFlowThreshold);
        today = scope.today();
        split = system.newParts();
        excess = system.newParts();
    }

    /**
     * Each owner's part of a flux, in an object that the next call will write over.
     *
     * @param flows the owners' flows that cause it
     * @param atFlow the flux at any flow
     */
    public Parts split(double flux, Parts flows, DoubleUnaryOperator atFlow) {
        split.clear();
        if (threshold == null) {
            return split.addShared(flux, fixed.areGiven() || flows.total() <= 0 ? fixed.today() : flows);
        }
        double limit = threshold.on(today.day());
        Parts shares = fixed.today();
        excess.copy(flows).addShared(-limit, shares).dropNegatives();
        double regulated = flows.total() <= limit ? flux : Math.min(flux, atFlow.applyAsDouble(limit));
        return split.addShared(regulated, shares).addShared(flux - regulated, excess.total() > 0 ? excess : shares);
    }
}
