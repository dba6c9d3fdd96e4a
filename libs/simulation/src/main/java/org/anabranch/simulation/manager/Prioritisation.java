package org.anabranch.simulation.manager;

import java.util.List;
import org.anabranch.simulation.exchange.Decisions;
import org.anabranch.simulation.exchange.Ledger;
import org.anabranch.simulation.exchange.Readings;
import org.anabranch.simulation.model.FunctionDefinition;
import org.anabranch.simulation.time.Today;
import org.anabranch.simulation.values.Functions;
import org.anabranch.simulation.values.Scope;

/** The second step of a day. It reads the readings and the ledger, changes the decisions, and keeps nothing else. */
public final class Prioritisation {
    private final Today today;
    private final Functions functions;
    private final Functions.Batch everyFunction;
    private final FlowManager[] managers;

    public Prioritisation(
            Programme programme,
            List<String> functionNames,
            Readings readings,
            Ledger ledger,
            Decisions decisions,
            Scope scope) {
        today = scope.today();
        functions = new Functions(functionNames, decisions.functions, scope);
        everyFunction = functions.all();
        managers = programme.managers().stream()
                .map(manager -> new FlowManager(manager, readings, ledger, decisions, everyFunction, scope))
                .toArray(FlowManager[]::new);
    }

    public void prioritise(int day) {
        today.moveTo(day);
        functions.openDay();
        everyFunction.evaluate(FunctionDefinition.Time.PRIORITISATION);
        for (FlowManager manager : managers) {
            manager.prioritise(day);
        }
    }
}
