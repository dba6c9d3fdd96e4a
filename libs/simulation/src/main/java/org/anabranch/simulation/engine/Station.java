package org.anabranch.simulation.engine;

import org.anabranch.simulation.model.FunctionDefinition.Time;
import org.anabranch.simulation.recording.Progress;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.river.Owners;
import org.anabranch.simulation.river.Turns;
import org.anabranch.simulation.state.State;
import org.anabranch.simulation.values.Functions;
import org.jspecify.annotations.Nullable;

/**
 * An element in its place in the passes. If expressions or owners are involved, it is attended: its functions are evaluated
 * at its turn, its totals are divided among owners, and how far it has come is noted for the variables that read it.
 */
final class Station extends Turns {
    final Element element;
    private final Progress progress;
    private final Functions.Batch functions;
    /** Null in a model without owners. */
    private final @Nullable Owners owners;

    private boolean constrains;
    private boolean changesOrders;
    private boolean copiesOrders;

    Station(Element element, Progress progress, Functions.Batch functions) {
        this.element = element;
        this.progress = progress;
        this.functions = functions;
        owners = element.outlet.system().hasOwners() ? element.owners() : null;
    }

    boolean areOrdersWatched() {
        return progress.isWatched(Stage.ORDERS);
    }

    /** Settles what it does in each pass, once the whole river is built and every variable connected. */
    void plan(boolean ordersAreShared) {
        constrains = element.changesConstraints();
        changesOrders = element.changesOrders();
        copiesOrders = !changesOrders && !ordersAreShared;
    }

    boolean constrains() {
        return constrains;
    }

    boolean orders() {
        return changesOrders || copiesOrders;
    }

    boolean isAttended() {
        return owners != null || progress.isWatched() || !functions.isEmpty();
    }

    /** What the passes call: the element itself, unless the station has something to add. */
    Turns turns() {
        return isAttended() || copiesOrders ? this : element;
    }

    void reach(Stage stage) {
        progress.reach(stage);
    }

    @Override
    public void openDay() {
        if (owners != null) {
            owners.openDay();
        }
        element.openDay();
        reach(Stage.OPENED);
    }

    /** A demand is worked out before both passes, so the functions that it uses for either are needed by then. */
    void prepareDemand() {
        functions.evaluate(Time.CONSTRAINTS);
        functions.evaluate(Time.ORDERING);
    }

    @Override
    public void constrain() {
        functions.evaluate(Time.CONSTRAINTS);
        if (constrains) {
            element.constrain();
            if (owners != null) {
                owners.constrain();
            }
        }
        reach(Stage.CONSTRAINTS);
    }

    /** The first constraint pass of a run also finds what will arrive before any release can. */
    void constrainFirstDay() {
        constrain();
        element.expectFirstDays();
    }

    @Override
    public void order() {
        functions.evaluate(Time.ORDERING);
        if (changesOrders) {
            element.order();
        } else if (copiesOrders) {
            element.copyOrders();
        }
        reach(Stage.ORDERS);
    }

    @Override
    public void flow() {
        reach(Stage.INFLOW);
        functions.evaluate(Time.FLOW);
        element.flow();
        if (owners != null) {
            owners.flow();
        }
        reach(Stage.FLOW);
    }

    @Override
    public void settle() {
        element.settle();
        reach(Stage.SETTLED);
    }

    void persist(State state) {
        element.persist(state);
        if (owners != null) {
            owners.persist(state);
        }
    }
}
