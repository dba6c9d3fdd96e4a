package org.anabranch.simulation.ownership;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.anabranch.simulation.model.Quantity;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.RunException;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Scope;
import org.anabranch.simulation.values.Value;
import org.jspecify.annotations.Nullable;

/** Weights by owner, as an {@code owners} key gives them. With none, the system's owners have equal shares. */
public final class Shares {
    private final OwnershipSystem system;
    private final Value[] weights;
    private final boolean given;
    private final boolean varies;
    private final Place at;
    private final Today today;
    private final Parts shares;

    public Shares(Map<String, Quantity> written, Place at, OwnershipSystem system, Scope scope) {
        this.system = system;
        this.at = at;
        today = scope.today();
        given = !written.isEmpty();
        varies = !written.values().stream().allMatch(Quantity.Constant.class::isInstance);
        weights = valuesOf(written, system, scope, scope::nonNegative);
        shares = given ? system.newParts().copy(system.even()) : system.even();
        if (given && !varies) {
            if (written.values().stream().allMatch(weight -> ((Quantity.Constant) weight).value() == 0)) {
                scope.problems().error(at, "the shares add to zero.", "Give at least one owner a share.");
            }
            read(0);
        }
    }

    /** All to one owner, or equal shares if none is named. */
    public static Shares of(@Nullable String owner, Place at, OwnershipSystem system, Scope scope) {
        return new Shares(owner == null ? Map.of() : Map.of(owner, new Quantity.Constant(at, 1)), at, system, scope);
    }

    /** A value for each owner in the model, which is zero for those that are not named. */
    public static Value[] valuesOf(
            Map<String, Quantity> written, OwnershipSystem system, Scope scope, Function<Quantity, Value> binder) {
        Value[] values = new Value[system.owners()];
        Arrays.fill(values, Value.ZERO);
        written.forEach((name, quantity) -> {
            Value value = binder.apply(quantity);
            system.find(name, quantity.at(), scope.problems()).ifPresent(owner -> values[owner] = value);
        });
        return values;
    }

    public boolean areGiven() {
        return given;
    }

    /** Today's shares, which add to 1. Do not change them. */
    public Parts today() {
        return varies ? readToday() : shares;
    }

    private Parts readToday() {
        if (!read(today.day())) {
            throw new RunException(
                    at, today.date(), "the shares add to zero.", "Give at least one owner a share on every day.");
        }
        return shares;
    }

    /** The shares if they never change, and otherwise equal ones. It can be asked for before the run. */
    public Parts known() {
        return varies ? system.even() : shares;
    }

    /** Whether any owner has a share today. */
    public boolean anyToday() {
        return given && read(today.day());
    }

    private boolean read(int day) {
        for (int owner = 0; owner < weights.length; owner++) {
            shares.set(owner, weights[owner].on(day));
        }
        boolean any = shares.total() > 0;
        shares.scaleTo(1, system.even());
        return any;
    }
}
