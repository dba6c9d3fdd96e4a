package org.anabranch.simulation.engine;

import org.anabranch.simulation.model.FunctionDefinition.Time;
import org.anabranch.simulation.recording.Progress;
import org.anabranch.simulation.recording.Stage;
import org.anabranch.simulation.river.Element;
import org.anabranch.simulation.values.Functions;

/**
 * An element in its place in the passes. If expressions are involved, it is attended: its functions are evaluated at its
 * turn, and how far it has come is noted for the variables that read it.
 */
final class Station {
    final Element element;
    private final Progress progress;
    private final Functions.Batch functions;
    private boolean attended;
    private boolean constrains;
    private boolean changesOrders;
    private boolean copiesOrders;

    Station(Element element, Progress progress, Functions.Batch functions) {
        this.element = element;
        this.progress = progress;
        this.functions = functions;
    }

    boolean areOrdersWatched() {
        return progress.isWatched(Stage.ORDERS);
    }

    /** Settles what it does in each pass, once the whole river is built and every variable connected. */
    void plan(boolean ordersAreShared) {
        attended = progress.isWatched() || !functions.isEmpty();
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
        return attended;
    }

    void reach(Stage stage) {
        if (attended) {
            progress.reach(stage);
        }
    }

    private void evaluate(Time time) {
        if (attended) {
            functions.evaluate(time);
        }
    }

    void openDay() {
        element.openDay();
        reach(Stage.OPENED);
    }

    /** A demand is worked out before both passes, so the functions that it uses for either are needed by then. */
    void prepareDemand() {
        evaluate(Time.CONSTRAINTS);
        evaluate(Time.ORDERING);
    }

    void constrain() {
        evaluate(Time.CONSTRAINTS);
        if (constrains) {
            element.constrain();
        }
        reach(Stage.CONSTRAINTS);
    }

    void order() {
        evaluate(Time.ORDERING);
        if (changesOrders) {
            element.order();
        } else if (copiesOrders) {
            element.copyOrders();
        }
        reach(Stage.ORDERS);
    }

    void flow() {
        reach(Stage.INFLOW);
        evaluate(Time.FLOW);
        element.flow();
        reach(Stage.FLOW);
    }

    void settle() {
        element.settle();
        reach(Stage.SETTLED);
    }
}
